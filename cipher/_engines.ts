// Chooses between the `native` and `js` engines.

import { checkChoice } from "../_core/input.ts";
import type { Call } from "./_arguments.ts";
import type { AeadParameters, AesEngine } from "./_blocks.ts";
import { CALL_LIMIT, hasNative, native, type NativeMode } from "./_native.ts";
import { portable } from "./_portable.ts";

/**
 * Wraps a native method so that it falls back to the `js` engine if it throws.
 * Retrying is safe because engine methods are stateless.
 */
function withFallback<Step extends keyof AesEngine>(
  step: Step,
): AesEngine[Step] {
  return ((...args: unknown[]) => {
    try {
      return Reflect.apply(native[step], native, args);
    } catch {
      return Reflect.apply(portable[step], portable, args);
    }
  }) as AesEngine[Step];
}

/**
 * The `native` engine with `js` as a fallback. The runtime can start to throw
 * after it was probed, for example when FIPS mode is turned on.
 */
const preferNative: AesEngine = {
  encryptCbc: /* @__PURE__ */ withFallback("encryptCbc"),
  decryptCbc: /* @__PURE__ */ withFallback("decryptCbc"),
  ctr: /* @__PURE__ */ withFallback("ctr"),
  sealGcm: /* @__PURE__ */ withFallback("sealGcm"),
  openGcm: /* @__PURE__ */ withFallback("openGcm"),
};

/**
 * Picks the engine for a call that needs `modes`. For GCM, pass its parameters
 * as `gcm`: native support depends on the sizes of the IV and the associated
 * data.
 */
export function engineFor(
  { action, key, options: { engine } }: Call,
  modes: readonly NativeMode[],
  gcm?: AeadParameters,
): AesEngine {
  if (engine !== undefined) {
    checkChoice(action, "engine", engine, ["js", "native"]);
  }
  if (engine === "js") return portable;
  const works = (gcm?.associatedData.length ?? 0) <= CALL_LIMIT &&
    modes.every((mode) => hasNative(mode, key.length, gcm?.iv.length));
  if (works) return engine === "native" ? native : preferNative;
  if (engine === undefined) return portable;
  throw new TypeError(
    `Cannot ${action}: the "native" engine is not available for a key of ${key.length} bytes and these options, leave "engine" out`,
  );
}
