name: Publish

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

concurrency: publish

jobs:
  check:
    uses: ./.github/workflows/ci.yml

  publish:
    needs: check
    runs-on: ubuntu-latest
    timeout-minutes: 20
    permissions:
      contents: read
      # Both registries trust this workflow, so there is no token to keep.
      id-token: write
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 24
          package-manager-cache: false
      - run: npm ci

      # Nothing is published until both packages have passed.
      - run: npx deno task check:release "$GITHUB_REF_NAME"
      - name: Run the tests on the real @std
        run: npx deno test -A --no-check --parallel
      - run: npx deno publish --dry-run
      - run: npx deno task build:npm
      - name: Install and use dnt's build
        run: npx tsx --tsconfig _test/offline/tsconfig.json --test _test/platform/install_check.ts
        env:
          PACKAGE: npm

      # Each step passes over a version that is there, so a rerun does the rest.
      - run: npx deno publish
      - name: Publish to npm
        working-directory: npm
        run: |
          release="$(node -p 'require("./package.json").name')@${GITHUB_REF_NAME#v}"
          if [ -n "$(npm view "$release" version 2>/dev/null)" ]; then
            echo "$release is already on npm"
          else
            npm publish --access public
          fi
