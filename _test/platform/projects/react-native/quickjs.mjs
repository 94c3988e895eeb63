// Runs the bundle in QuickJS, which has the language and nothing else. No
// current Hermes that can run a program is on npm.

import { readFileSync } from "node:fs";
import { getQuickJS } from "quickjs-emscripten";

const context = (await getQuickJS()).newContext();
const run = (code) => context.unwrapResult(context.evalCode(code));

run(readFileSync("bundle.js", "utf8"));
context.unwrapResult(context.runtime.executePendingJobs());
console.log(context.dump(run("report")));
