// Operations on words. Rounds are written once against `Arithmetic`. With `i32` or
// `i64` they hash one message, and with `i32x4` or `i64x2` several in SIMD lanes.
// `_tools/generate.ts` generates JavaScript from them too.

import {
  bind,
  type Code,
  emit,
  type I32,
  type I64,
  int,
  leb,
  set,
  signedLeb,
  table,
  type Typed,
  type V128,
  type Value,
} from "./emit.ts";
import * as op from "./opcodes.ts";

/**
 * Arithmetic on a word, or on every lane of a vector of words. A `T` is an
 * expression, which is evaluated again in each statement that uses it.
 */
export interface Arithmetic<T> {
  /** The bits in a word. */
  readonly bits: number;
  /** Computes `value` here, and returns a new variable that holds it. */
  bind(this: void, value: T): T;
  /** Assigns to a variable. */
  set(variable: T, value: T): void;
  constant(n: number | bigint): T;
  /** Adds from left to right, so put the term that is ready last at the end. */
  add(...terms: T[]): T;
  and(...terms: T[]): T;
  or(...terms: T[]): T;
  xor(...terms: T[]): T;
  /** Shifts zeros in. */
  shr(x: T, n: number): T;
  rotl(x: T, n: number): T;
  rotr(x: T, n: number): T;
}

/** {@linkcode Arithmetic} in WebAssembly, which has memory too. */
export interface Words<T extends Value> extends Arithmetic<T>, Typed<T> {
  /** The bytes in a value. */
  readonly size: number;
  /** The value at `offset`, past `base` if there is one. */
  load(offset: number, base?: I32): T;
  store(offset: number, value: T, base?: I32): void;
  sub(a: T, b: T): T;
  mul(a: T, b: T): T;
  shl(x: T, n: number): T;
}

/** A load of any kind, given its opcode. */
export function access(
  opcode: Code,
  offset: number,
  base: I32 = int(0),
): Value<never> {
  return [base, opcode, 0, leb(offset)];
}

/** The opcode of a vector instruction. */
export function simd(opcode: number): Code {
  return [op.VECTOR, leb(opcode)];
}

function words<T extends Value>(
  type: number,
  bits: number,
  opcodes: readonly number[],
): Words<T> {
  const isVector = type === op.V128;
  const [load, store, add, sub, mul, and, or, xor, shl, shr, rotrOrSplat] =
    isVector ? opcodes.map(simd) : opcodes;
  const fold = (opcode: Code) => (...terms: Value[]) =>
    terms.reduce((a, b) => [a, b, opcode]);
  const shift = (opcode: Code) => (x: Value, n: number) => [
    x,
    type === op.I64 ? op.I64_CONST : op.I32_CONST,
    n & 63,
    opcode,
  ];
  const w: Words<Value> = {
    type,
    bits,
    size: isVector ? 16 : bits / 8,
    bind: (value) => bind(w, value),
    set,
    constant: (n) => [
      bits === 64 ? op.I64_CONST : op.I32_CONST,
      signedLeb(BigInt.asIntN(bits, BigInt(n))),
      isVector ? rotrOrSplat : [],
    ],
    load: (offset, base) => access(load, offset, base),
    store: (offset, value, base = int(0)) =>
      emit(access(store, offset, [base, value])),
    add: fold(add),
    sub: fold(sub),
    mul: fold(mul),
    and: fold(and),
    or: fold(or),
    xor: fold(xor),
    shl: shift(shl),
    shr: shift(shr),
    rotl: (x, n) => w.rotr(x, bits - n),
    rotr(x, n) {
      if (!isVector) return shift(rotrOrSplat)(x, n);
      const once = w.bind(x);
      return w.or(w.shr(once, n), w.shl(once, bits - n));
    },
  };
  return w as unknown as Words<T>;
}

// deno-fmt-ignore
export const i32: Words<I32> = /* @__PURE__ */ words(op.I32, 32, [
  op.I32_LOAD, op.I32_STORE, op.I32_ADD, op.I32_SUB, op.I32_MUL, op.I32_AND,
  op.I32_OR, op.I32_XOR, op.I32_SHL, op.I32_SHR_U, op.I32_ROTR,
]);

// deno-fmt-ignore
export const i64: Words<I64> = /* @__PURE__ */ words(op.I64, 64, [
  op.I64_LOAD, op.I64_STORE, op.I64_ADD, op.I64_SUB, op.I64_MUL, op.I64_AND,
  op.I64_OR, op.I64_XOR, op.I64_SHL, op.I64_SHR_U, op.I64_ROTR,
]);

// deno-fmt-ignore
export const i32x4: Words<V128> = /* @__PURE__ */ words(op.V128, 32, [
  op.V128_LOAD, op.V128_STORE, op.I32X4_ADD, op.I32X4_SUB, op.I32X4_MUL,
  op.V128_AND, op.V128_OR, op.V128_XOR, op.I32X4_SHL, op.I32X4_SHR_U,
  op.I32X4_SPLAT,
]);

// deno-fmt-ignore
export const i64x2: Words<V128> = /* @__PURE__ */ words(op.V128, 64, [
  op.V128_LOAD, op.V128_STORE, op.I64X2_ADD, op.I64X2_SUB, op.I64X2_MUL,
  op.V128_AND, op.V128_OR, op.V128_XOR, op.I64X2_SHL, op.I64X2_SHR_U,
  op.I64X2_SPLAT,
]);

/** Inverts every bit. */
export function not<T>(w: Arithmetic<T>, x: T): T {
  return w.xor(x, w.constant(-1));
}

/** Makes a vector whose byte `i` is byte `pick(i)` of `a` followed by `b`. */
export function shuffle(a: V128, b: V128, pick: (i: number) => number): V128 {
  return [a, b, simd(op.I8X16_SHUFFLE), times(16, pick)];
}

/** Reverses the bytes of each word in a vector. */
export function swapBytes(w: Words<V128>, x: V128): V128 {
  const once = w.bind(x);
  return shuffle(once, once, (i) => i ^ w.bits / 8 - 1);
}

/** Whether `a` is less than `b`, both unsigned. */
export function less(a: I32, b: I32): I32 {
  return [a, b, op.I32_LT_U];
}

/** The word at `address`, in every lane if there are lanes. */
export function loadWord<T extends Value>(w: Words<T>, address: number): T {
  if (w.size < 16) return w.load(address);
  const opcode = w.bits === 64 ? op.V128_LOAD64_SPLAT : op.V128_LOAD32_SPLAT;
  return access(simd(opcode), address) as Value as T;
}

/**
 * Puts `values` in a table, and returns a function that loads word `i` into every
 * lane. Literals are slower: the compiler moves a literal to the end of a sum,
 * where it lengthens the critical path.
 */
export function constants<T extends Value>(
  w: Words<T>,
  values: ArrayBufferView,
): (i: number) => T {
  const address = table(values);
  return (i) => loadWord(w, address + i * w.bits / 8);
}

/** The numbers from 0 to `length - 1`, each mapped by `make`. */
export function times<T>(length: number, make: (i: number) => T): T[] {
  return Array.from({ length }, (_, i) => make(i));
}
