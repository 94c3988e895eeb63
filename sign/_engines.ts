// Chooses between the `native` and `js` engines.

import { checkChoice } from "../_core/input.ts";
import { host } from "../_core/runtime.ts";
import type { Arithmetic } from "./_arithmetic.ts";
import type { AnyKey } from "./_keys.ts";
import { hasNative, native } from "./_native.ts";
import { portable } from "./_portable.ts";

/** Runs one step on the chosen engine. */
export type Compute = <Result>(step: (engine: Arithmetic) => Result) => Result;

/**
 * On Deno, `js` verifies RSA in a third of the time that `native` takes, and
 * P-256 in two thirds.
 */
function isFasterInJs(key: AnyKey): boolean {
  return !!host.Deno && !key.secret &&
    (key.type === "RSA" || key.type === "EC" && key.curve.name === "P-256");
}

/**
 * Chooses the engine for a key. Unless an engine is pinned, a step that throws
 * in the runtime is retried on the `js` engine. Some runtimes throw on a large
 * RSA modulus or exponent.
 */
export function engineFor(
  action: string,
  key: AnyKey,
  pinned: unknown,
): Compute {
  if (pinned !== undefined) {
    checkChoice(action, "engine", pinned, ["js", "native"]);
  }
  const unavailable = () =>
    new TypeError(
      `Cannot ${action}: the "native" engine is not available for this ${
        key.type === "EC" ? key.curve.name : key.type
      } key, leave "engine" out`,
    );
  if ((pinned ? pinned === "js" : isFasterInJs(key)) || !hasNative(key)) {
    if (pinned === "native") throw unavailable();
    return (step) => step(portable);
  }
  return (step) => {
    try {
      return step(native);
    } catch {
      // Discard the runtime's error, because it could quote secret arguments.
      // If the key is at fault, the `js` engine throws this library's error for
      // it.
      const result = step(portable);
      if (pinned) throw unavailable();
      return result;
    }
  };
}
