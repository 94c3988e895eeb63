// A small WebAssembly emitter. An expression is a tree of bytes with no effect
// until a statement (`bind`, `set`, `store`, `loop`, ...) writes it into the
// function that is being emitted.

import { MACHINE_SIZE } from "../machine.ts";
import * as op from "./opcodes.ts";

/** Instructions: bytes, nested in any way. */
export type Code = number | readonly Code[];

/** An expression. The type parameter is the code of its WebAssembly type. */
export type Value<Type extends number = number> = readonly Code[] & {
  readonly type?: Type;
};
export type I32 = Value<typeof op.I32>;
export type I64 = Value<typeof op.I64>;
export type F64 = Value<typeof op.F64>;
export type V128 = Value<typeof op.V128>;

/** Anything that names a WebAssembly type, such as `i32` of `words.ts`. */
export interface Typed<T extends Value> {
  readonly type: number;
  /** Never set. It only lets TypeScript infer `T`. */
  readonly value?: T;
}

/** An exported function. */
export interface Func {
  readonly params: readonly number[];
  readonly results?: readonly number[];
  /** Writes the statements, and returns the result if there is one. */
  body(...params: Value<never>[]): Value | void;
}

// The module and the function that are being emitted.
let code: number[];
let locals: number[];
let functions: [name: string, Func][];
let tables: Code[];
let scratchEnd: number;
let tablesEnd: number;

/**
 * Tables of constants start at this address, which leaves a kernel 16 KiB of
 * working memory.
 */
const TABLES = MACHINE_SIZE + 16384;

/** An unsigned LEB128 number. */
export function leb(n: number): Code {
  return n < 128 ? n : [n & 127 | 128, leb(n >>> 7)];
}

/** A signed LEB128 number. */
export function signedLeb(n: bigint): Code {
  const low = Number(n & 127n);
  return n >= -64n && n < 64n ? low : [low | 128, signedLeb(n >> 7n)];
}

/** An `i32` constant. */
export function int(n: number): I32 {
  return [op.I32_CONST, n >>> 0 < 64 ? n : signedLeb(BigInt(n | 0))];
}

/** Writes a statement. */
export function emit(...statement: Code[]): void {
  flatten(statement, code);
}

function flatten(tree: readonly Code[], into: number[]): number[] {
  for (let i = 0; i < tree.length; i++) {
    const node = tree[i];
    if (typeof node === "number") into.push(node);
    else flatten(node, into);
  }
  return into;
}

/** Computes `value` here, and returns a new variable that holds it. */
export function bind<T extends Value>(of: Typed<T>, value: NoInfer<T>): T {
  const variable: Value = [op.LOCAL_GET, leb(locals.push(of.type) - 1)];
  set(variable, value);
  return variable as T;
}

/** Assigns to a variable or a parameter. */
export function set<T extends Value>(variable: T, value: NoInfer<T>): void {
  emit(value, op.LOCAL_SET, variable[1]);
}

/** Runs `body`, and again for as long as the value it returns is not zero. */
export function loop(body: () => I32): void {
  emit(op.LOOP, op.NO_RESULT);
  emit(body(), op.BR_IF, 0, op.END);
}

/** Runs `then` if `condition` is not zero, or else `otherwise`. */
export function when(
  condition: I32,
  then: () => void,
  otherwise?: () => void,
): void {
  emit(condition, op.IF, op.NO_RESULT);
  then();
  emit(op.ELSE);
  otherwise?.();
  emit(op.END);
}

/** Calls a function of the same module that has no result. */
export function call(name: string, ...args: Value[]): void {
  emit(args, op.CALL, functions.findIndex(([key]) => key === name));
}

/** Zeroes `size` bytes of memory. */
export function clearBytes(at: I32, size: I32): void {
  emit(at, int(0), size, op.BULK, op.MEMORY_FILL, 0);
}

/** Returns the address of `size` bytes of working memory, which `wipe` zeroes. */
export function reserve(size: number): number {
  const address = scratchEnd;
  scratchEnd += size + 15 & -16;
  return address;
}

/** Returns the address of a table of constants. */
export function table(values: ArrayBufferView): number {
  const address = tablesEnd;
  const { buffer, byteOffset, byteLength } = values;
  const bytes = [...new Uint8Array(buffer, byteOffset, byteLength)];
  tables.push([0, int(address), op.END, list(bytes)]);
  tablesEnd += byteLength + 15 & -16;
  return address;
}

function list(items: readonly Code[]): Code {
  return [leb(items.length), items];
}

function sized(...contents: Code[]): Code {
  return list(flatten(contents, []));
}

function name(text: string): Code {
  return list([...text].map((letter) => letter.charCodeAt(0)));
}

function section(id: number, items: Code[]): Code {
  return [id, sized(list(items))];
}

/** For `assemble`: imports a shared memory, as `memory` of the module `x`. */
export function sharedMemory(pages: Code): Code {
  const limits = [op.SHARED_WITH_MAXIMUM, pages, leb(65536)];
  return section(op.IMPORT_SECTION, [
    [name("x"), name("memory"), op.MEMORY_KIND, limits],
  ]);
}

/**
 * Emits a module that exports its `memory`, the functions that `define` returns,
 * and `wipe`. The memory has `size` bytes or more.
 */
export function assemble(
  define: () => Record<string, Func>,
  size = 0,
  imported?: typeof sharedMemory,
): Uint8Array<ArrayBuffer> {
  tables = [];
  scratchEnd = MACHINE_SIZE;
  tablesEnd = TABLES;
  const wipe: Func = {
    params: [],
    body: () => clearBytes(int(MACHINE_SIZE), int(scratchEnd - MACHINE_SIZE)),
  };
  functions = Object.entries({ ...define(), wipe });
  const bodies = functions.map(([, { params, body }]) => {
    code = [];
    locals = [...params];
    emit(body(...params.map((_, i) => [op.LOCAL_GET, i])) ?? [], op.END);
    const declared = locals.slice(params.length).map((type) => [1, type]);
    return sized(list(declared), code);
  });
  if (scratchEnd > TABLES) {
    throw new RangeError("Cannot emit: too much scratch");
  }
  const pages = leb(Math.ceil(Math.max(size, tablesEnd) / 65536));
  const types = functions.map((
    [, { params, results = [] }],
  ) => [op.FUNCTION_TYPE, list(params), list(results)]);
  return new Uint8Array(flatten([
    [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0], // "\0asm", version 1
    section(op.TYPE_SECTION, types),
    imported?.(pages) ?? [],
    section(op.FUNCTION_SECTION, functions.map((_, i) => i)),
    section(op.MEMORY_SECTION, imported ? [] : [[op.NO_MAXIMUM, pages]]),
    section(op.EXPORT_SECTION, [
      [name("memory"), op.MEMORY_KIND, 0],
      ...functions.map(([key], i) => [name(key), op.FUNCTION_KIND, i]),
    ]),
    section(op.CODE_SECTION, bodies),
    section(op.DATA_SECTION, tables),
  ], []));
}
