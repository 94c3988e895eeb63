// The algorithms that the options ask for, and their key.

import type { Hash } from "../_core/types.ts";
import { type NamedHash, NamedHashes } from "../_integrity/named_hashes.ts";
import { type Environment, Failure, UsageError } from "./environment.ts";
import { quote } from "./names.ts";
import type { Options } from "./options.ts";
import { close, fill, open, reasonOf } from "./system.ts";

const MAX_KEY_SIZE = 1 << 20;

/** Reads `--algorithm`, `--length` and `--hmac-key-file`. */
export async function chooseAlgorithms(
  env: Environment,
  options: Options,
): Promise<{ algorithms: NamedHashes; chosen: NamedHash[] }> {
  const keyFile = options.flags.get("hmac-key-file");
  let keyed;
  if (keyFile !== undefined) {
    const hmac = await import("../hmac.ts");
    const key = readKey(env, keyFile, options);
    keyed = (hash: Hash) => hmac.keyed(hash, key);
  }
  const length = options.flags.get("length") ?? "0";
  if (!/^\d+$/.test(length)) {
    throw new UsageError(`invalid length '${length}': give a number of bits`);
  }
  // `shasum` names algorithms by number, as in `-a 512`.
  const names = options.algorithms.map((name) =>
    name.trim().replace(/^(?=(1|224|256|384|512(224|256)?)$)/, "sha")
  );
  const algorithms = new NamedHashes({ keyed });
  await algorithms.load(names);
  try {
    const chosen = names.map((name) => algorithms.get(name)).map((found) =>
      +length ? algorithms.withLength(found.base, +length) : found
    );
    return { algorithms, chosen: [...new Set(chosen)] };
  } catch (error) {
    throw new Failure((error as Error).message);
  }
}

function readKey(env: Environment, name: string, options: Options): Uint8Array {
  const refuse = (cause: string) => new Failure(`${quote(name)}: ${cause}`);
  if (
    name === "-" && options.operands.some((o) => o.name === "-" && !o.isText)
  ) {
    throw refuse("standard input cannot be both the key and a FILE");
  }
  const key = new Uint8Array(MAX_KEY_SIZE + 1);
  let fd, size;
  try {
    size = fill(fd = open(env, name), key, key.length);
  } catch (error) {
    throw refuse(reasonOf(error));
  } finally {
    if (fd !== undefined) close(env, fd);
  }
  if (size === 0) {
    throw refuse("the key is empty, so anyone could make its tags");
  }
  if (size > MAX_KEY_SIZE) throw refuse("the key is over 1 MiB");
  return key.subarray(0, size);
}
