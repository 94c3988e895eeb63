import { answers } from "./answers.js";
import { pooled } from "./pooled.js";

const globals = [typeof TextEncoder, typeof btoa, typeof performance];

Promise.all([globals, answers(2), pooled()])
  .catch((error) => `${error}\n${error.stack}`)
  .then((report) => globalThis.report = JSON.stringify(report));
