// Reads `$id[$v=version]$name=value,...$salt$hash`, the string format of the
// Password Hashing Competition. Each reader gets what follows `$id$`.

import type { Hash } from "../_core/types.ts";
import type { Variant } from "./_argon2.ts";
import {
  bytesField,
  integerField,
  malformed,
  powerOfTwoField,
  type Stored,
  storedArgon2,
  storedPbkdf2,
  storedScrypt,
} from "./_stored.ts";

/**
 * The fewest bytes in an scrypt or PBKDF2 hash. A truncated hash still matches the
 * password, and a very short one also matches wrong passwords.
 */
const MIN_KEY = 10;

/** Returns the list of parameters, the salt and the hash. */
function split(
  text: string,
  minSalt: number,
  minKey: number,
): [list: string, salt: Uint8Array, key: Uint8Array] {
  const fields = text.split("$");
  if (fields.length !== 3) {
    throw malformed("expected parameters, a salt and a hash, separated by $");
  }
  return [
    fields[0],
    bytesField("salt", fields[1], "base64", minSalt),
    bytesField("hash", fields[2], "base64", minKey),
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
  // `keyid` tells the application which secret to pass, and does not affect the hash.
  bytesField("keyid", keyid, "base64");
  const parallelism = integerField("p", p, 1, 2 ** 24 - 1);
  return storedArgon2({
    variant,
    version: version === "19" ? 19 : 16,
    memory: integerField("m", m, 8 * parallelism),
    iterations: integerField("t", t),
    parallelism,
    salt,
    associatedData: bytesField("data", data, "base64"),
  }, key);
}

export function phcScrypt(text: string): Stored {
  const [list, salt, key] = split(text, 0, MIN_KEY);
  // AdonisJS writes N itself, and the others its logarithm.
  const isLog = /(^|,)ln=/.test(list);
  const { ln, n, r, p } = parameters(list, [isLog ? "ln" : "n", "r", "p"]);
  const N = isLog
    ? 2 ** integerField("ln", ln, 1, 63)
    : powerOfTwoField("n", n);
  const cost = { N, r: integerField("r", r), p: integerField("p", p) };
  return storedScrypt(cost, salt, key);
}

export function phcPbkdf2(text: string, hash: Hash): Stored {
  // Passlib writes a bare count, and "." for the "+" of base64.
  if (/^\d+\$/.test(text)) text = `i=${text.replaceAll(".", "+")}`;
  const [list, salt, key] = split(text, 0, MIN_KEY);
  const { i, l } = parameters(list, ["i", "l"]);
  const iterations = integerField("i", i);
  if (l !== undefined && integerField("l", l) !== key.length) {
    throw malformed(
      `its hash has ${key.length} bytes, which is not what "l" says`,
    );
  }
  return storedPbkdf2(hash, iterations, salt, key);
}
