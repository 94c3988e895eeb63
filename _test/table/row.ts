// A row of the table of algorithms. `conformance.ts` runs every check on it.

import { decodeHex, encodeHex } from "@std/encoding";
import { createHash } from "node:crypto";
import type { Engine, Hash, Input } from "../../mod.ts";
import { readVectors } from "../helpers/vectors.ts";

/** A public known answer. `hash` is given where it has parameters of its own. */
export interface Vector {
  hash?: Hash;
  message: Uint8Array;
  digest: string;
}

export interface Row {
  hash: Hash;
  /** Tells apart rows with one name. It is the key of the golden state. */
  label?: string;
  /** The engines that must work wherever tests run: `["js"]` unless given. */
  engines?: Engine[];
  /** A few answers from the standard or an independent implementation. */
  known: [message: Input, hex: string][];
  /** Reads the public vectors. It is called only where they are present. */
  vectors?(): Vector[];
  /** An independent implementation, which gives hex. */
  reference?(message: Uint8Array): string;
}

/** A `reference` from `node:crypto`, if this runtime has the algorithm. */
export function openssl(name) {
  try {
    createHash(name);
  } catch {
    return undefined;
  }
  return (message) => createHash(name).update(message).digest("hex");
}

/** The `vectors` of a file in `standard/`. `vary` makes a case's own hash. */
export function standard(file, vary?) {
  return () =>
    readVectors(`standard/${file}`).cases
      .filter((c) => c.kind !== "monte")
      .map((c) => ({
        hash: vary?.(c),
        message: decodeHex(c.msg),
        digest: c.out,
      }));
}

/** The `vectors` of one algorithm in `catalogue/`, long cases included. */
export function catalogue(file, algorithm, vary?) {
  return () => {
    const { cases, longCases = [] } = readVectors(`catalogue/${file}`);
    return [...cases, ...longCases]
      .filter((c) => c.algorithm === algorithm)
      .map((c) => ({
        hash: vary?.(c),
        message: repeat(decodeHex(c.message), c.repeat ?? 1),
        digest: c.digest,
      }));
  };
}

function repeat(bytes, count) {
  const all = new Uint8Array(bytes.length * count);
  all.set(bytes);
  for (let at = bytes.length; at < all.length; at *= 2) {
    all.copyWithin(at, 0, at);
  }
  return all;
}

const TWO_BLOCKS = "abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq";
const DIGITS = "0123456789";

/** The row of a hash that OpenSSL has, from its digests of four messages. */
export function opensslRow(hash, ...digests) {
  const messages = ["", "abc", TWO_BLOCKS, DIGITS.repeat(30)];
  return {
    hash,
    engines: ["js", "wasm", "native"],
    known: messages.map((message, i) => [message, digests[i]]),
    vectors: standard(hash.name.replace("-", "_")),
    reference: openssl(hash.name),
  };
}

/** The row of a checksum with a kernel, from its digests of three messages. */
export function checksumRow(hash, empty, abc, digits) {
  return {
    hash,
    engines: ["js", "wasm"],
    known: [["", empty], ["abc", abc], [DIGITS.repeat(100), digits]],
  };
}

/** More than three of the longest blocks, which are the chunks of BLAKE3. */
const LONG_MESSAGE = Uint8Array.from({ length: 3100 }, (_, i) => i % 251);

/** The `known` of a row, from its digests of three messages. */
export function known(empty, abc, long) {
  return [["", empty], ["abc", abc], [LONG_MESSAGE, long]];
}

/** A `reference` from a function of @noble/hashes. */
export function noble(hash, options?) {
  return (message) => encodeHex(hash(message, options));
}

/** Gives `hash` the named fields of a case, and the size of `digest`. */
export function configured(hash, c, names, digest) {
  const given = names.map((
    name,
  ) => [name, typeof c[name] === "string" ? decodeHex(c[name]) : c[name]]);
  return hash.with({
    ...Object.fromEntries(given),
    digestSize: digest.length / 2,
  });
}

/** The `vectors` of a hash whose cases have the parameters `names`. */
export function varied(hash, ...names) {
  return standard(hash.name, (c) => configured(hash, c, names, c.out));
}
