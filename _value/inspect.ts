// What a value is, in whichever realm it was made, and whether all of it can be
// seen. A value that would lose a part is refused: it would share a digest.

import { kindOf } from "../_core/input.ts";
import type { Path } from "./path.ts";

/** To look for an array's other properties lists its indexes, so long ones are spared. */
const MAX_SEARCHED = 65536;

/** With the `u` flag, the two halves of a pair are one character. */
const LONE_SURROGATE = /[\ud800-\udfff]/u;

/**
 * The name of the built-in class that `value` is a direct instance of, or else
 * `undefined`. It goes by the prototype, as any object can claim a `toStringTag`.
 */
export function builtInClass(value: object): string | undefined {
  const prototype = Object.getPrototypeOf(value);
  if (Array.isArray(value)) {
    const isPlain = prototype === Array.prototype ||
      nativeName(prototype) === "Array";
    return isPlain ? "Array" : undefined;
  }
  // Fake timers put a class of their own in the place of `Date`.
  if (prototype === Date.prototype) return "Date";
  const name = prototype === Object.prototype || prototype === null
    ? "Object"
    : nativeName(prototype);
  if (name !== "Object") return name === "Array" ? undefined : name;
  // `arguments`, `Math` and modules have the prototype of a plain object.
  const isPlain = Object.prototype.toString.call(value) === "[object Object]";
  return isPlain ? name : undefined;
}

function nativeName(prototype: object | null): string | undefined {
  if (prototype === Map.prototype) return "Map";
  if (prototype === Set.prototype) return "Set";
  const maker = prototype?.constructor;
  if (typeof maker !== "function" || maker.prototype !== prototype) return;
  const source = Function.prototype.toString.call(maker);
  return /^\s*function (\w+)\([^)]*\)\s*\{\s*\[native code]/.exec(source)?.[1];
}

/** Says what a refused value is, and never what it holds. */
export function describeValue(value: unknown): string {
  if (value === undefined || typeof value === "number") return `${value}`;
  if (typeof value !== "object") return `a ${typeof value}`;
  const name = Object.getPrototypeOf(value)?.constructor?.name;
  const kind = name && name !== "Object" ? name : kindOf(value);
  return kind === "Object"
    ? "an object with a prototype of its own"
    : `an instance of ${kind}`;
}

/** The enumerable keys of an object, none of which may be a symbol. */
export function keysOf(value: object, path: Path): string[] {
  for (const symbol of Object.getOwnPropertySymbols(value)) {
    if (Object.prototype.propertyIsEnumerable.call(value, symbol)) {
      throw path.refusal(`has the key ${String(symbol)}, expected strings`);
    }
  }
  return Object.keys(value);
}

/** Throws if an array, a `Map` or the like was given a property besides its `length` items. */
export function refuseProperties(value: object, path: Path, length = 0): void {
  if (length > MAX_SEARCHED) return;
  // Indexes are listed first.
  const last = keysOf(value, path).pop();
  if (last === undefined || (`${+last >>> 0}` === last && +last < length)) {
    return;
  }
  throw path.refusal(
    `has the property ${JSON.stringify(last)}, which would be left out`,
  );
}

/** Throws if UTF-8 would put U+FFFD in the place of a part of `text`. */
export function refuseLoneSurrogate(text: string, path: Path): void {
  if (LONE_SURROGATE.test(text)) {
    throw path.refusal("has a lone surrogate, which UTF-8 cannot hold");
  }
}

/** Throws unless `date` is a real `Date` that holds a time. */
export function refuseInvalidDate(date: object, path: Path): void {
  try {
    if (!isNaN(Date.prototype.getTime.call(date))) return;
  } catch {
    // It only has the prototype of one.
  }
  throw path.refusal("is an invalid Date");
}
