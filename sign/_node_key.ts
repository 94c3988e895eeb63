// Parses the key argument of Node's `sign` and `verify`, which may be an object
// with options.

import { checkOptions, describe, kindOf } from "../_core/input.ts";
import { fromText, knownEncoding } from "../_node/encodings.ts";
import { invalidType, nodeError } from "../_node/errors.ts";
import type { AnyKey } from "./_keys.ts";
import { toKey } from "./_signing.ts";
import type { SignatureFormat } from "./_types.ts";

const RSA_PKCS1_PADDING = 1;

/**
 * The allowed values of each enumerated option. `format` and `type` are
 * validated but not used, because they are detected from the key's contents.
 */
const CHOICES: Record<string, readonly unknown[]> = {
  format: ["pem", "der"],
  type: ["pkcs1", "pkcs8", "sec1", "spki"],
  dsaEncoding: ["der", "ieee-p1363"],
  padding: [RSA_PKCS1_PADDING],
  saltLength: [],
};

interface ExportableKey {
  readonly type: string;
  export(options: { format: "der"; type: string }): Uint8Array;
}

function isKeyObject(value: unknown): value is ExportableKey {
  const { type, export: write } = Object(value);
  return typeof type === "string" && typeof write === "function";
}

function checkChoices(action: string, options: Record<string, unknown>): void {
  for (const [name, choices] of Object.entries(CHOICES)) {
    const value = options[name];
    if (value === undefined || choices.includes(value)) continue;
    const advice = name === "padding" || name === "saltLength"
      ? "RSA signs with PKCS#1 v1.5 padding only, and not PSS"
      : `expected one of ${choices.map(describe).join(", ")}`;
    throw nodeError(
      TypeError,
      "ERR_INVALID_ARG_VALUE",
      `Cannot ${action}: "${name}" is ${describe(value)}, ${advice}`,
    );
  }
}

/** Returns the key and, for ECDSA and DSA, the requested signature format. */
export function readNodeKey(
  action: "sign" | "verify",
  given: unknown,
): [AnyKey, SignatureFormat | undefined] {
  const hasOptions = kindOf(given) === "Object" && !isKeyObject(given);
  const options = (hasOptions ? given : { key: given }) as Record<
    string,
    unknown
  >;
  const names = ["key", "passphrase", "encoding", ...Object.keys(CHOICES)];
  checkOptions(action, options, names);
  checkChoices(action, options);

  const encoding = knownEncoding(action, options.encoding);
  const [source, passphrase] = [options.key, options.passphrase].map((value) =>
    typeof value === "string" && encoding !== "utf8"
      ? fromText(value, encoding)
      : value
  );
  if (typeof source !== "string" && Object(source) !== source) {
    throw invalidType(action, "key", source, "PEM, DER or a KeyObject");
  }
  const exported = isKeyObject(source) ? derOf(action, source) : undefined;
  try {
    const preferred = action === "sign" ? "private" : "public";
    const key = toKey(exported ?? source, preferred, passphrase ?? undefined);
    const format = options.dsaEncoding as SignatureFormat | undefined;
    return [key, key.type === "RSA" ? undefined : format];
  } finally {
    exported?.fill(0);
  }
}

function derOf(action: string, key: ExportableKey): Uint8Array {
  if (key.type === "secret") {
    throw nodeError(
      TypeError,
      "ERR_CRYPTO_INVALID_KEY_OBJECT_TYPE",
      `Cannot ${action}: the KeyObject is a secret key, expected RSA, EC or DSA`,
    );
  }
  const type = key.type === "private" ? "pkcs8" : "spki";
  return key.export({ format: "der", type });
}
