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
  readSealing,
  sizeLessTag,
} from "./_arguments.ts";
import type { Flow, Sealing } from "./_blocks.ts";
import { Cbc } from "./_cbc.ts";
import {
  type CcmMessage,
  CcmOpener,
  CcmRereader,
  CcmSealer,
  wrongTag,
} from "./_ccm.ts";
import { Ctr } from "./_ctr.ts";
import { engineFor } from "./_engines.ts";
import {
  defineCipher,
  defineProgressive,
  type ProgressiveMode,
  progressOf,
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
      const sealing = readSealing(call, [4, 8, 12, 13, 14, 15, 16]);
      const engine = engineFor(call, ["gcm"], sealing);
      if (!call.decrypts) return engine.sealGcm(sealing, data);
      sizeLessTag(call, data.length, sealing.tagSize);
      const plaintext = engine.openGcm(sealing, data);
      if (!plaintext) throw wrongTag("AES-GCM");
      return plaintext;
    },
  });

function startCbc(call: Call): Flow {
  const { action, key, iv, options: { padding: given = true } } = call;
  const padding = oneOf(true, false)(given, `Cannot ${action}: "padding"`);
  return new Cbc(engineFor(call, ["cbc"]), { key, iv, padding }, call.decrypts);
}

/**
 * AES-CBC (SP 800-38A), with PKCS#7 padding unless told otherwise. It does not
 * detect tampering, and whoever can learn whether the padding of a message was
 * right can decrypt others. The IV must be random.
 */
export const aesCbc: ProgressiveCipher<CbcOptions> = /* @__PURE__ */
  defineProgressive({
    name: "AES-CBC",
    ivSizes: [16, 16],
    options: ["padding"],
    start: startCbc,
    whole: (call, data) => startCbc(call).finish(data),
  });

function startCtr(call: Call): Flow {
  return new Ctr(engineFor(call, ["ctr"]), call.key, call.iv);
}

/**
 * AES-CTR (SP 800-38A). The IV is the first counter block, and all of its 128
 * bits count. It does not detect tampering, and no counter block may be used
 * twice with one key.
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

function readCcm(call: Call, sealing: Sealing, dataSize: number): CcmMessage {
  const { action, iv } = call;
  // The size shares a block with a byte of flags and the IV.
  const most = 256 ** (15 - iv.length) - 1;
  if (dataSize > most) {
    throw new RangeError(
      `Cannot ${action}: the data has ${dataSize} bytes and an IV of ${iv.length} bytes allows ${most}, use a shorter IV`,
    );
  }
  return { ...sealing, dataSize, engine: engineFor(call, ["cbc", "ctr"]) };
}

/** Whether the runtime's own CCM, a quarter faster than its parts, will do. */
function hasWholeCcm(ccm: CcmMessage): boolean {
  const { engine, key, iv, associatedData, dataSize } = ccm;
  return engine !== portable && dataSize > 0 &&
    dataSize + associatedData.length <= CALL_LIMIT &&
    hasNative("ccm", key.length, iv.length);
}

function startCcm({ action, decrypts, options }: Call, ccm: CcmMessage): Flow {
  const { passes: given = 1 } = options;
  const choices = decrypts ? [1, 2] : [1];
  const passes = oneOf(...choices)(given, `Cannot ${action}: "passes"`);
  if (!decrypts) return new CcmSealer(ccm);
  if (passes === 2) return new CcmRereader(ccm);
  if (ccm.dataSize <= MAX_INPUT) return new CcmOpener(ccm);
  throw new RangeError(
    `Cannot ${action}: one pass holds up to ${MAX_INPUT} bytes, use { passes: 2 }`,
  );
}

const CCM: ProgressiveMode = {
  name: "AES-CCM",
  ivSizes: [7, 13],
  options: ["associatedData", "tagSize"],
  createOptions: ["dataSize", "passes"],
  start(call) {
    const sealing = readSealing(call, CCM_TAG_SIZES);
    const associatedData = new Uint8Array(sealing.associatedData);
    const dataSize = integer(0, Number.MAX_SAFE_INTEGER - 16)(
      call.options.dataSize,
      `Cannot ${call.action}: "dataSize"`,
    );
    return startCcm(
      call,
      readCcm(call, { ...sealing, associatedData }, dataSize),
    );
  },
  whole(call, data) {
    const sealing = readSealing(call, CCM_TAG_SIZES);
    const tagSize = call.decrypts ? sealing.tagSize : 0;
    const dataSize = sizeLessTag(call, data.length, tagSize);
    const ccm = readCcm(call, sealing, dataSize);
    if (!hasWholeCcm(ccm)) return startCcm(call, ccm).finish(data);
    let output;
    try {
      output = (call.decrypts ? open : seal)("ccm", ccm, data);
    } catch {
      // The runtime has refused its own CCM, and may still do the parts.
      return startCcm(call, ccm).finish(data);
    }
    if (!output) throw wrongTag("AES-CCM");
    return output;
  },
};

function rewind(state: CipherState): void {
  const { flow } = progressOf(CCM, state);
  if (flow.rewind) return flow.rewind();
  throw new TypeError(
    'Cannot rewind AES-CCM state: it needs { direction: "decrypt", passes: 2 }',
  );
}

/**
 * AES-CCM (SP 800-38C), which encrypts and detects tampering. The tag follows
 * the ciphertext, and no plaintext is handed out before it has been checked.
 * An IV of `n` bytes allows messages of less than `256 ** (15 - n)` bytes.
 */
export const aesCcm: Ccm = /* @__PURE__ */ Object.assign(
  /* @__PURE__ */ defineProgressive<AuthenticatedOptions, CcmCreateOptions>(
    CCM,
  ),
  { rewind },
);
