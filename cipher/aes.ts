/**
 * AES with keys of 128, 192 and 256 bits. Choose {@linkcode aesGcm} unless a
 * format calls for another mode: CBC and CTR do not detect tampering.
 *
 * ```ts
 * import { aesGcm } from "@x/hash/cipher/aes";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * const key = crypto.getRandomValues(new Uint8Array(32));
 * const iv = crypto.getRandomValues(new Uint8Array(12)); // New for each message.
 *
 * const sealed = aesGcm.encrypt(key, "attack at dawn", { iv });
 * const opened = aesGcm.decrypt(key, sealed, { iv });
 * assertEquals(new TextDecoder().decode(opened), "attack at dawn");
 *
 * sealed[0] ^= 1;
 * assertThrows(() => aesGcm.decrypt(key, sealed, { iv }), Error, "tag is wrong");
 * ```
 *
 * @module
 */

import { integer, oneOf } from "../_core/parameters.ts";
import {
  type Call,
  MAX_INPUT,
  readAeadParameters,
  sizeWithoutTag,
} from "./_arguments.ts";
import type { AeadParameters, Processor } from "./_blocks.ts";
import { Cbc } from "./_cbc.ts";
import {
  CcmDecryptor,
  CcmEncryptor,
  type CcmMessage,
  CcmTwoPassDecryptor,
  wrongTag,
} from "./_ccm.ts";
import { Ctr } from "./_ctr.ts";
import { engineFor } from "./_engines.ts";
import {
  defineCipher,
  defineProgressive,
  internalsOf,
  type ProgressiveMode,
} from "./_mode.ts";
import { CALL_LIMIT, hasNative, open, seal } from "./_native.ts";
import { portable } from "./_portable.ts";
import type {
  AesOptions,
  AuthenticatedOptions,
  CbcOptions,
  Ccm,
  CcmCreateOptions,
  Cipher,
  CipherState,
  ProgressiveCipher,
} from "./_types.ts";

export type { Bytes, Input } from "../_core/types.ts";
export type * from "./_types.ts";

/**
 * AES-GCM (SP 800-38D), which encrypts and detects tampering. The tag follows
 * the ciphertext, as in WebCrypto. An IV that is used twice with one key gives
 * away plaintext and lets others forge messages.
 */
export const aesGcm: Cipher<AuthenticatedOptions> = /* @__PURE__ */
  defineCipher({
    name: "AES-GCM",
    ivSizes: [1, Infinity],
    options: ["associatedData", "tagSize"],
    whole(call, data) {
      const aead = readAeadParameters(call, [4, 8, 12, 13, 14, 15, 16]);
      const engine = engineFor(call, ["gcm"], aead);
      if (!call.decrypts) return engine.sealGcm(aead, data);
      sizeWithoutTag(call, data.length, aead.tagSize);
      const plaintext = engine.openGcm(aead, data);
      if (!plaintext) throw wrongTag("AES-GCM");
      return plaintext;
    },
  });

function startCbc(call: Call): Processor {
  const { action, key, iv, options: { padding: given = true } } = call;
  const padding = oneOf(true, false)(given, `Cannot ${action}: "padding"`);
  return new Cbc(engineFor(call, ["cbc"]), { key, iv, padding }, call.decrypts);
}

/**
 * AES-CBC (SP 800-38A), with PKCS#7 padding by default. It does not detect
 * tampering, and an attacker who can tell whether the padding of a message was
 * valid can decrypt other messages (a padding oracle). The IV must be random.
 */
export const aesCbc: ProgressiveCipher<CbcOptions> = /* @__PURE__ */
  defineProgressive({
    name: "AES-CBC",
    ivSizes: [16, 16],
    options: ["padding"],
    start: startCbc,
    whole: (call, data) => startCbc(call).finish(data),
  });

function startCtr(call: Call): Processor {
  return new Ctr(engineFor(call, ["ctr"]), call.key, call.iv);
}

/**
 * AES-CTR (SP 800-38A). The IV is the first counter block, and is incremented
 * as one 128-bit big-endian number. CTR does not detect tampering, and no
 * counter block may be used twice with one key.
 */
export const aesCtr: ProgressiveCipher<AesOptions> = /* @__PURE__ */
  defineProgressive({
    name: "AES-CTR",
    ivSizes: [16, 16],
    options: [],
    start: startCtr,
    whole: (call, data) => startCtr(call).finish(data),
  });

const CCM_TAG_SIZES = [4, 6, 8, 10, 12, 14, 16];

function readCcm(
  call: Call,
  aead: AeadParameters,
  dataSize: number,
): CcmMessage {
  const { action, iv } = call;
  // The size is encoded in what is left of a block after the flags and the IV.
  const maxSize = 256 ** (15 - iv.length) - 1;
  if (dataSize > maxSize) {
    throw new RangeError(
      `Cannot ${action}: the data has ${dataSize} bytes and an IV of ${iv.length} bytes allows ${maxSize}, use a shorter IV`,
    );
  }
  return { ...aead, dataSize, engine: engineFor(call, ["cbc", "ctr"]) };
}

/**
 * Whether the runtime's one-shot CCM can process this message. It is about 25%
 * faster than CCM built from the runtime's CBC and CTR.
 */
function canUseNativeCcm(ccm: CcmMessage): boolean {
  const { engine, key, iv, associatedData, dataSize } = ccm;
  return engine !== portable && dataSize > 0 &&
    dataSize + associatedData.length <= CALL_LIMIT &&
    hasNative("ccm", key.length, iv.length);
}

function startCcm(
  { action, decrypts, options }: Call,
  ccm: CcmMessage,
): Processor {
  const { passes: given = 1 } = options;
  const choices = decrypts ? [1, 2] : [1];
  const passes = oneOf(...choices)(given, `Cannot ${action}: "passes"`);
  if (!decrypts) return new CcmEncryptor(ccm);
  if (passes === 2) return new CcmTwoPassDecryptor(ccm);
  if (ccm.dataSize <= MAX_INPUT) return new CcmDecryptor(ccm);
  throw new RangeError(
    `Cannot ${action}: one pass buffers up to ${MAX_INPUT} bytes, use { passes: 2 }`,
  );
}

const CCM: ProgressiveMode = {
  name: "AES-CCM",
  ivSizes: [7, 13],
  options: ["associatedData", "tagSize"],
  createOptions: ["dataSize", "passes"],
  start(call) {
    const aead = readAeadParameters(call, CCM_TAG_SIZES);
    const associatedData = new Uint8Array(aead.associatedData);
    const dataSize = integer(0, Number.MAX_SAFE_INTEGER - 16)(
      call.options.dataSize,
      `Cannot ${call.action}: "dataSize"`,
    );
    return startCcm(
      call,
      readCcm(call, { ...aead, associatedData }, dataSize),
    );
  },
  whole(call, data) {
    const aead = readAeadParameters(call, CCM_TAG_SIZES);
    const tagSize = call.decrypts ? aead.tagSize : 0;
    const dataSize = sizeWithoutTag(call, data.length, tagSize);
    const ccm = readCcm(call, aead, dataSize);
    if (!canUseNativeCcm(ccm)) return startCcm(call, ccm).finish(data);
    let output;
    try {
      output = (call.decrypts ? open : seal)("ccm", ccm, data);
    } catch {
      // The runtime's CCM threw. Fall back to CCM built from CBC and CTR.
      return startCcm(call, ccm).finish(data);
    }
    if (!output) throw wrongTag("AES-CCM");
    return output;
  },
};

function rewind(state: CipherState): void {
  const { processor } = internalsOf(CCM, state);
  if (processor.rewind) return processor.rewind();
  throw new TypeError(
    'Cannot rewind AES-CCM state: it needs { direction: "decrypt", passes: 2 }',
  );
}

/**
 * AES-CCM (SP 800-38C), which encrypts and detects tampering. The tag follows
 * the ciphertext, and no plaintext is returned before the tag has been checked.
 * An IV of `n` bytes allows messages of less than `256 ** (15 - n)` bytes.
 */
export const aesCcm: Ccm = /* @__PURE__ */ Object.assign(
  /* @__PURE__ */ defineProgressive<AuthenticatedOptions, CcmCreateOptions>(
    CCM,
  ),
  { rewind },
);
