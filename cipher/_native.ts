// The `native` engine: AES from the runtime's `node:crypto`.

import { equalBytes } from "../_core/compare.ts";
import { cryptoModule } from "../_core/node_crypto.ts";
import { attempt } from "../_core/runtime.ts";
import type { Bytes } from "../_core/types.ts";
import { type AesEngine, BLOCK, type Run, type Sealing } from "./_blocks.ts";
import type { NodeCipher, NodeCiphers } from "./_node_crypto.ts";

type Factory = "createCipheriv" | "createDecipheriv";

/** The modes that the engine is built on. */
export type NativeMode = "cbc" | "ctr" | "gcm" | "ccm";

/** The most to pass in one call: Node refuses 2 GiB. */
export const CALL_LIMIT = 1 << 30;

/** Output that has to be copied is made in pieces that stay in the cache. */
const PIECE = 1 << 18;

let crypto: NodeCiphers | undefined;

function start(
  factory: Factory,
  mode: NativeMode,
  key: Uint8Array,
  iv: Uint8Array,
  more?: object,
): NodeCipher {
  crypto ??= cryptoModule<NodeCiphers>()!;
  return crypto[factory](`aes-${8 * key.length}-${mode}`, key, iv, more);
}

function pump(cipher: NodeCipher, input: Uint8Array, output?: Bytes): Bytes {
  if (!output && input.length > 0 && input.length <= CALL_LIMIT) {
    const made = cipher.update(input);
    // A `Buffer` may be a window on a pool that holds other people's bytes.
    return made.buffer.byteLength === made.length
      ? new Uint8Array(made.buffer)
      : new Uint8Array(made);
  }
  output ??= new Uint8Array(input.length);
  for (let at = 0; at < input.length; at += PIECE) {
    output.set(cipher.update(input.subarray(at, at + PIECE)), at);
  }
  return output;
}

function run(factory: Factory, mode: NativeMode): Run {
  return (key, iv, input, output) => {
    const cipher = start(factory, mode, key, iv);
    if (mode === "cbc") cipher.setAutoPadding(false);
    output = pump(cipher, input, output);
    cipher.final();
    return output;
  };
}

function startSealed(
  factory: Factory,
  mode: "gcm" | "ccm",
  { key, iv, associatedData, tagSize }: Sealing,
  plaintextLength: number,
): NodeCipher {
  const cipher = start(factory, mode, key, iv, { authTagLength: tagSize });
  if (associatedData.length) cipher.setAAD(associatedData, { plaintextLength });
  return cipher;
}

/** Encrypts and appends the tag. CCM takes 1 to `CALL_LIMIT` bytes. */
export function seal(
  mode: "gcm" | "ccm",
  sealing: Sealing,
  plaintext: Uint8Array,
): Bytes {
  const { length } = plaintext;
  const cipher = startSealed("createCipheriv", mode, sealing, length);
  const sealed = new Uint8Array(length + sealing.tagSize);
  if (mode === "ccm") sealed.set(cipher.update(plaintext));
  else pump(cipher, plaintext, sealed);
  cipher.final();
  sealed.set(cipher.getAuthTag().subarray(0, sealing.tagSize), length);
  return sealed;
}

/** Undoes {@linkcode seal}. Returns nothing if the tag is wrong. */
export function open(
  mode: "gcm" | "ccm",
  sealing: Sealing,
  sealed: Uint8Array,
): Bytes | undefined {
  const size = sealed.length - sealing.tagSize;
  const cipher = startSealed("createDecipheriv", mode, sealing, size);
  cipher.setAuthTag(sealed.subarray(size));
  const plaintext = pump(cipher, sealed.subarray(0, size));
  try {
    cipher.final();
    return plaintext;
  } catch {
    plaintext.fill(0);
  }
}

/** The engine. Ask {@linkcode hasNative} first. */
export const native: AesEngine = {
  encryptCbc: /* @__PURE__ */ run("createCipheriv", "cbc"),
  decryptCbc: /* @__PURE__ */ run("createDecipheriv", "cbc"),
  ctr: /* @__PURE__ */ run("createCipheriv", "ctr"),
  sealGcm: (sealing, plaintext) => seal("gcm", sealing, plaintext),
  openGcm: (sealing, sealed) => open("gcm", sealing, sealed),
};

function roundTrip(
  mode: NativeMode,
  key: Uint8Array,
  iv: Uint8Array,
  data: Uint8Array,
): Uint8Array {
  if (mode === "cbc" || mode === "ctr") {
    const ciphertext = run("createCipheriv", mode)(key, iv, data);
    return run("createDecipheriv", mode)(key, iv, ciphertext);
  }
  const sealing = { key, iv, associatedData: data, tagSize: BLOCK };
  return open(mode, sealing, seal(mode, sealing, data))!;
}

const SAMPLE = /* @__PURE__ */ new Uint8Array(2 * BLOCK);

const probed = /* @__PURE__ */ new Map<string, boolean>();

/** Whether the runtime has a mode for these sizes. Each runtime lacks some. */
export function hasNative(
  mode: NativeMode,
  keySize: number,
  ivSize = BLOCK,
): boolean {
  // OpenSSL takes no longer IV, so all runtimes are held to that.
  if (ivSize > 128) return false;
  const id = `${mode} ${keySize} ${ivSize}`;
  if (!probed.has(id)) {
    const key = new Uint8Array(keySize), iv = new Uint8Array(ivSize);
    const works = () => equalBytes(roundTrip(mode, key, iv, SAMPLE), SAMPLE);
    probed.set(id, attempt(works) ?? false);
  }
  return probed.get(id)!;
}
