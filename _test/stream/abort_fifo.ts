// Gives up on each FIFO that is named, and must then end by itself.

import process from "node:process";
import { hashFile } from "../../file.ts";
import { md5 } from "../../md5.ts";
import { createPool } from "../../pool.ts";

const pool = createPool({ size: 1 });
await pool.hash(md5, "");
for (const hash of [hashFile, pool.hashFile]) {
  for (const path of process.argv.slice(2)) {
    for (const end of [undefined, 5]) {
      const stop = new AbortController();
      setTimeout(() => stop.abort("stopped"), 40);
      await hash(md5, path, { signal: stop.signal, end }).catch(console.log);
    }
  }
}
await pool.close();
console.log("closed");
