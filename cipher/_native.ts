// The `native` engine: AES from the runtime's `node:crypto`.

import { equalBytes } from "../_core/compare.ts";
import { cryptoModule } from "../_core/node_crypto.ts";
import { attempt } from "../_core/runtime.ts";
import type { Bytes } from "../_core/types.ts";
import {
  type AeadParameters,
  type AesEngine,
  BLOCK,
  type BlockOperation,
} from "./_blocks.ts";
import type { NodeCipher, NodeCiphers } from "./_node_crypto.ts";

type Factory = "createCipheriv" | "createDecipheriv";

/** The modes of `node:crypto` that this engine uses. */
export type NativeMode = "cbc" | "ctr" | "gcm" | "ccm";

/** The most bytes to pass to the runtime in one call. Node throws on 2 GiB. */
export const CALL_LIMIT = 1 << 30;

/**
 * When output has to be copied, it is produced in pieces of this size, which
 * fit in the CPU cache.
 */
const PIECE = 1 << 18;

let crypto: NodeCiphers | undefined;

function start(
  factory: Factory,
  mode: NativeMode,
  key: Uint8Array,
  iv: Uint8Array,
  options?: object,
): NodeCipher {
  crypto ??= cryptoModule<NodeCiphers>()!;
  return crypto[factory](`aes-${8 * key.length}-${mode}`, key, iv, options);
}

/** Passes all of `input` through `cipher`, into `output` or a new array. */
function processAll(
  cipher: NodeCipher,
  input: Uint8Array,
  output?: Bytes,
): Bytes {
  if (!output && input.length > 0 && input.length <= CALL_LIMIT) {
    const result = cipher.update(input);
    // A `Buffer` may be a view of a shared pool that contains unrelated data.
    // In that case, copy it.
    return result.buffer.byteLength === result.length
      ? new Uint8Array(result.buffer)
      : new Uint8Array(result);
  }
  output ??= new Uint8Array(input.length);
  for (let at = 0; at < input.length; at += PIECE) {
    output.set(cipher.update(input.subarray(at, at + PIECE)), at);
  }
  return output;
}

function operation(factory: Factory, mode: NativeMode): BlockOperation {
  return (key, iv, input, output) => {
    const cipher = start(factory, mode, key, iv);
    if (mode === "cbc") cipher.setAutoPadding(false);
    output = processAll(cipher, input, output);
    cipher.final();
    return output;
  };
}

function startAead(
  factory: Factory,
  mode: "gcm" | "ccm",
  { key, iv, associatedData, tagSize }: AeadParameters,
  plaintextLength: number,
): NodeCipher {
  const cipher = start(factory, mode, key, iv, { authTagLength: tagSize });
  if (associatedData.length) cipher.setAAD(associatedData, { plaintextLength });
  return cipher;
}

/** Encrypts and appends the tag. CCM takes 1 to `CALL_LIMIT` bytes. */
export function seal(
  mode: "gcm" | "ccm",
  aead: AeadParameters,
  plaintext: Uint8Array,
): Bytes {
  const { length } = plaintext;
  const cipher = startAead("createCipheriv", mode, aead, length);
  const sealed = new Uint8Array(length + aead.tagSize);
  if (mode === "ccm") sealed.set(cipher.update(plaintext));
  else processAll(cipher, plaintext, sealed);
  cipher.final();
  sealed.set(cipher.getAuthTag().subarray(0, aead.tagSize), length);
  return sealed;
}

/** Reverses {@linkcode seal}. Returns `undefined` if the tag is wrong. */
export function open(
  mode: "gcm" | "ccm",
  aead: AeadParameters,
  sealed: Uint8Array,
): Bytes | undefined {
  const size = sealed.length - aead.tagSize;
  const cipher = startAead("createDecipheriv", mode, aead, size);
  cipher.setAuthTag(sealed.subarray(size));
  const plaintext = processAll(cipher, sealed.subarray(0, size));
  try {
    cipher.final();
    return plaintext;
  } catch {
    plaintext.fill(0);
  }
}

/** The `native` engine. Check {@linkcode hasNative} before using it. */
export const native: AesEngine = {
  encryptCbc: /* @__PURE__ */ operation("createCipheriv", "cbc"),
  decryptCbc: /* @__PURE__ */ operation("createDecipheriv", "cbc"),
  ctr: /* @__PURE__ */ operation("createCipheriv", "ctr"),
  sealGcm: (aead, plaintext) => seal("gcm", aead, plaintext),
  openGcm: (aead, sealed) => open("gcm", aead, sealed),
};

function roundTrip(
  mode: NativeMode,
  key: Uint8Array,
  iv: Uint8Array,
  data: Uint8Array,
): Uint8Array {
  if (mode === "cbc" || mode === "ctr") {
    const ciphertext = operation("createCipheriv", mode)(key, iv, data);
    return operation("createDecipheriv", mode)(key, iv, ciphertext);
  }
  const aead = { key, iv, associatedData: data, tagSize: BLOCK };
  return open(mode, aead, seal(mode, aead, data))!;
}

const SAMPLE = /* @__PURE__ */ new Uint8Array(2 * BLOCK);

const probed = /* @__PURE__ */ new Map<string, boolean>();

/**
 * Whether the runtime supports a mode with these sizes. Support varies between
 * runtimes, so each combination is tested once with a round trip.
 */
export function hasNative(
  mode: NativeMode,
  keySize: number,
  ivSize = BLOCK,
): boolean {
  // OpenSSL accepts IVs of at most 128 bytes. Apply that limit in every
  // runtime.
  if (ivSize > 128) return false;
  const id = `${mode} ${keySize} ${ivSize}`;
  if (!probed.has(id)) {
    const key = new Uint8Array(keySize), iv = new Uint8Array(ivSize);
    const works = () => equalBytes(roundTrip(mode, key, iv, SAMPLE), SAMPLE);
    probed.set(id, attempt(works) ?? false);
  }
  return probed.get(id)!;
}
