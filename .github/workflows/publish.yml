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

      # Each step skips a version that is already published, so a rerun is safe.
      - run: npx deno publish
      - name: Publish to npm
        working-directory: npm
        run: |
          name="$(node -p 'require("./package.json").name')"
          version="${GITHUB_REF_NAME#v}"
          if [ -n "$(npm view "$name@$version" version 2>/dev/null)" ]; then
            echo "$name@$version is already on npm"
            exit 0
          fi
          # npm needs a dist-tag for a prerelease, and for a version below the
          # latest. Neither may become what `npm install` chooses.
          latest="$(npm view "$name" dist-tags.latest)"
          highest="$(printf '%s\n' "${latest%%-*}" "$version" | sort -V | tail -n 1)"
          if [[ "${version%%+*}" == *-* ]]; then
            tag=next
          elif [ "$highest" != "$version" ]; then
            tag=backport
          else
            tag=latest
          fi
          npm publish --access public --tag "$tag"
