// A row of the table of algorithms. `conformance.ts` runs every check on it.

import { decodeHex } from "@std/encoding";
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
