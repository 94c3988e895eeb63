// Finds the type of a value from any realm, and checks that all of its contents
// can be encoded. If a part were left out, two values would have the same digest.

import { kindOf } from "../_core/input.ts";
import type { Path } from "./path.ts";

/**
 * Longer arrays are not checked for extra properties, because the check lists
 * every index.
 */
const MAX_SEARCHED = 65536;

/** With the `u` flag a surrogate pair is one character, so it does not match. */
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
  // Fake timers replace `Date` with a class that is not native.
  if (prototype === Date.prototype) return "Date";
  const name = prototype === Object.prototype || prototype === null
    ? "Object"
    : nativeName(prototype) ?? nonNativeName(prototype);
  if (name !== "Object") return name === "Array" ? undefined : name;
  // `arguments`, `Math` and modules have the prototype of a plain object.
  const isPlain = Object.prototype.toString.call(value) === "[object Object]";
  return isPlain ? name : undefined;
}

/** The name of the native class whose prototype this is, in any realm. */
function nativeName(prototype: object | null): string | undefined {
  if (prototype === Map.prototype) return "Map";
  if (prototype === Set.prototype) return "Set";
  const constructor = prototype?.constructor;
  if (
    typeof constructor !== "function" || constructor.prototype !== prototype
  ) return;
  const source = Function.prototype.toString.call(constructor);
  return /^\s*function (\w+)\([^)]*\)\s*\{\s*\[native code]/.exec(source)?.[1];
}

/** The built-in class that a prototype with no native constructor stands for. */
function nonNativeName(prototype: object): string | undefined {
  // Node and Deno implement `URL` in JavaScript.
  if (prototype === globalThis.URL?.prototype) return "URL";
  // Parsers such as Fastify's give their plain objects an empty prototype.
  let ancestor: object | null = prototype;
  while (ancestor && Reflect.ownKeys(ancestor).length === 0) {
    ancestor = Object.getPrototypeOf(ancestor);
  }
  if (ancestor === null || nativeName(ancestor) === "Object") return "Object";
}

/**
 * Names the type of a refused value. Its contents may be secret, so they are not
 * shown.
 */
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

/**
 * Throws if an array, a `Map` or the like has a property other than its `length`
 * items.
 */
export function refuseProperties(value: object, path: Path, length = 0): void {
  if (length > MAX_SEARCHED) return;
  // Indexes are listed first.
  const last = keysOf(value, path).pop();
  if (last === undefined || (`${+last >>> 0}` === last && +last < length)) {
    return;
  }
  throw extraProperty(last, path);
}

function extraProperty(key: string | symbol, path: Path): Error {
  const name = typeof key === "string" ? JSON.stringify(key) : String(key);
  return path.refusal(`has the property ${name}, which would be left out`);
}

/**
 * Calls a getter of a built-in class, which throws unless `value` is a real
 * instance.
 */
function readBuiltIn(value: object, key: string, path: Path): string {
  try {
    const text = Reflect.get(Object.getPrototypeOf(value), key, value);
    if (typeof text === "string") return text;
  } catch {
    // The error below names the path.
  }
  throw path.refusal(
    `has the prototype of a ${builtInClass(value)}, and is not one`,
  );
}

/** Returns the source and flags of a `RegExp` that has no extra properties. */
export function partsOfRegExp(regExp: object, path: Path): string[] {
  refuseProperties(regExp, path);
  return ["source", "flags"].map((key) => readBuiltIn(regExp, key, path));
}

/** Returns the `href` of a `URL` that has no extra properties. */
export function hrefOf(url: object, path: Path): string {
  const href = readBuiltIn(url, "href", path);
  // Deno and some polyfills keep internal fields in properties. Those are the
  // ones that a new URL has too.
  let fresh: URL | undefined;
  for (const key of Reflect.ownKeys({ ...url })) {
    if (!Object.hasOwn(fresh ??= new URL(href), key)) {
      throw extraProperty(key, path);
    }
  }
  return href;
}

/** Throws if `text` has a lone surrogate, which UTF-8 would replace with U+FFFD. */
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
    // It has the prototype of a Date, but is not one.
  }
  throw path.refusal("is an invalid Date");
}
