import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import process from "node:process";
import { nodeWorkerOptions } from "../../_async/node_options.ts";

/** The options for a worker of a process that runs under the permission model. */
function optionsUnder(execArgv, NODE_OPTIONS) {
  const { getBuiltinModule } = process;
  const fake = { execArgv, env: { NODE_OPTIONS }, permission: {} };
  process.getBuiltinModule = () => fake;
  try {
    return nodeWorkerOptions(false);
  } finally {
    process.getBuiltinModule = getBuiltinModule;
  }
}

// Deno has its own permissions, which a worker always inherits.
if (!process.versions.deno) {
  describe("nodeWorkerOptions()", () => {
    it("keeps the permission flags from both places, and no others", () => {
      assertEquals(
        optionsUnder(
          [
            "-r",
            "agent",
            "--allow-fs-read",
            "/a",
            "--allow-worker",
            "--import",
            "b",
          ],
          '--require x  --permission --allow-fs-read="/b c/\\"d\\""',
        ),
        {
          env: {},
          execArgv: [
            "--permission",
            '--allow-fs-read=/b c/"d"',
            "--allow-fs-read",
            "/a",
            "--allow-worker",
          ],
        },
      );
    });

    it("inherits everything if it cannot find what enabled permissions", () => {
      assertEquals(optionsUnder(["--experimental-default-config-file"]), {});
    });
  });
}
