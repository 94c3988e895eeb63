// Reads `$id[$v=version]$name=value,...$salt$hash`, the string format of the
// Password Hashing Competition. Each reader gets what follows `$id$`.

import type { Hash } from "../_core/types.ts";
import type { Variant } from "./_argon2.ts";
import {
  bytesIn,
  integerIn,
  malformed,
  powerOfTwoIn,
  type Stored,
  storedArgon2,
  storedPbkdf2,
  storedScrypt,
} from "./_stored.ts";

/** A cut scrypt or PBKDF2 hash still matches, and a short one matches too often. */
const MIN_KEY = 10;

/** Returns the list of parameters, the salt and the hash. */
function split(
  text: string,
  minSalt: number,
  minKey: number,
): [list: string, salt: Uint8Array, key: Uint8Array] {
  const fields = text.split("$");
  if (fields.length !== 3) {
    throw malformed("expected parameters, a salt and a hash, parted by $");
  }
  return [
    fields[0],
    bytesIn("salt", fields[1], "base64", minSalt),
    bytesIn("hash", fields[2], "base64", minKey),
  ];
}

/** Reads a list of `name=value`, in any order. */
function parameters(
  list: string,
  known: readonly string[],
): Record<string, string | undefined> {
  const values: Record<string, string> = {};
  for (const item of list.split(",")) {
    const [, name, value] = /^([a-z]+)=(.*)$/.exec(item) ?? [];
    if (!known.includes(name)) {
      throw malformed(`it has a parameter other than ${known.join(", ")}`);
    }
    if (name in values) throw malformed(`it has "${name}" twice`);
    values[name] = value;
  }
  return values;
}

export function phcArgon2(text: string, variant: Variant): Stored {
  const [head = "", version = "16"] = /^v=([^$]*)\$/.exec(text) ?? [];
  const [list, salt, key] = split(text.slice(head.length), 8, 4);
  if (version !== "16" && version !== "19") {
    throw malformed("its version is not v=16 or v=19");
  }
  const { m, t, p, data = "", keyid = "" } = parameters(list, [
    "m",
    "t",
    "p",
    "data",
    "keyid",
  ]);
  // It tells the application which secret to pass, and is no part of the hash.
  bytesIn("keyid", keyid, "base64");
  const parallelism = integerIn("p", p, 1, 2 ** 24 - 1);
  return storedArgon2({
    variant,
    version: version === "19" ? 19 : 16,
    memory: integerIn("m", m, 8 * parallelism),
    iterations: integerIn("t", t),
    parallelism,
    salt,
    associatedData: bytesIn("data", data, "base64"),
  }, key);
}

export function phcScrypt(text: string): Stored {
  const [list, salt, key] = split(text, 0, MIN_KEY);
  // AdonisJS writes N itself, and the others its logarithm.
  const isLog = /(^|,)ln=/.test(list);
  const { ln, n, r, p } = parameters(list, [isLog ? "ln" : "n", "r", "p"]);
  const N = isLog ? 2 ** integerIn("ln", ln, 1, 63) : powerOfTwoIn("n", n);
  const cost = { N, r: integerIn("r", r), p: integerIn("p", p) };
  return storedScrypt(cost, salt, key);
}

export function phcPbkdf2(text: string, hash: Hash): Stored {
  // Passlib writes a bare count, and "." for the "+" of base64.
  if (/^\d+\$/.test(text)) text = `i=${text.replaceAll(".", "+")}`;
  const [list, salt, key] = split(text, 0, MIN_KEY);
  const { i, l } = parameters(list, ["i", "l"]);
  const iterations = integerIn("i", i);
  if (l !== undefined && integerIn("l", l) !== key.length) {
    throw malformed(
      `its hash has ${key.length} bytes, which is not what "l" says`,
    );
  }
  return storedPbkdf2(hash, iterations, salt, key);
}
