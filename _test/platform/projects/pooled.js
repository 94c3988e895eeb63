// What is asked where workers can start.

import { encode, sha256 } from "@x/hash";
import { createPool } from "@x/hash/pool";
import { LONG } from "./answers.js";

export async function pooled() {
  const pool = createPool({ size: 1 });
  const digest = encode(await pool.hash(sha256, LONG), "hex");
  const { workerCount } = pool;
  await pool.close();
  return { digest, workerCount };
}
