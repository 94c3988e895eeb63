// The probe and the pool in Firefox and WebKit, which post their answers back.

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { bundle } from "../../_tools/bundle.ts";
import { ENGINES, runIn } from "../../bench/engines.ts";
import { rightAnswers, rightPooled } from "./project.ts";
import { judge, withProbe } from "./questions.ts";

async function saidIn(browser, program) {
  let said;
  await runIn(browser, await program, (line) => said = JSON.parse(line));
  assertEquals(said.error, undefined);
  return said;
}

for (const browser of [ENGINES.firefox, ENGINES.webkit]) {
  describe(browser.title, () => {
    it("answers on js, wasm", async () => {
      const program = withProbe("say(JSON.stringify(await answer(questions)))");
      judge(await saidIn(browser, program), ["js", "wasm"]);
    });

    it("runs the npm build, with a worker in its pool", async () => {
      const program = bundle(`
        import { answers } from "./_test/platform/projects/answers.js";
        import { pooled } from "./_test/platform/projects/pooled.js";
        say(JSON.stringify([await answers(), await pooled()]));`);
      assertEquals(await saidIn(browser, program), [
        rightAnswers(),
        rightPooled(),
      ]);
    });
  });
}
