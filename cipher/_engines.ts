// The choice between the engines.

import { checkChoice } from "../_core/input.ts";
import type { Call } from "./_arguments.ts";
import type { AesEngine, Sealing } from "./_blocks.ts";
import { CALL_LIMIT, hasNative, native, type NativeMode } from "./_native.ts";
import { portable } from "./_portable.ts";

/** An engine's steps keep nothing, so one that is refused can be done again. */
function fallingBack<Step extends keyof AesEngine>(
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

/** `native`, and `js` for what it refuses, as it may once FIPS mode is on. */
const preferNative: AesEngine = {
  encryptCbc: /* @__PURE__ */ fallingBack("encryptCbc"),
  decryptCbc: /* @__PURE__ */ fallingBack("decryptCbc"),
  ctr: /* @__PURE__ */ fallingBack("ctr"),
  sealGcm: /* @__PURE__ */ fallingBack("sealGcm"),
  openGcm: /* @__PURE__ */ fallingBack("openGcm"),
};

/** Picks the engine for a call that needs these modes. `gcm` is for GCM. */
export function engineFor(
  { action, key, options: { engine } }: Call,
  modes: readonly NativeMode[],
  gcm?: Sealing,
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
    `Cannot ${action}: the "native" engine is not here for a key of ${key.length} bytes and these options, leave "engine" out`,
  );
}
