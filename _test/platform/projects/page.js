// The script of a page that a bundler builds.

import { answers } from "./answers.js";
import { pooled } from "./pooled.js";

Promise.all([answers(), pooled()]).catch(String).then((report) =>
  document.body.appendChild(document.createElement("output"))
    .append(JSON.stringify(report))
);
