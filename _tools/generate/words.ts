// Arithmetic that writes JavaScript. A 64-bit word is two 32-bit halves.

import type { Arithmetic } from "../../_core/wasm/words.ts";
import { atom, binary, type Expression, type Source, unary } from "./source.ts";

/**
 * Writes any statements that a word needs, and returns an expression for each
 * of its 32-bit halves.
 */
export type Word = () => Expression[];

/** {@linkcode Arithmetic}, plus what the code around the rounds needs. */
export interface WordWriter extends Arithmetic<Word> {
  readonly source: Source;
  /** Declares a variable with this name here, and assigns `value` to it. */
  variable(name: string, value: Word): Word;
  /** A word whose halves are what `text` gives: 0 is the low, and 1 the high. */
  raw(text: (half: number) => string): Word;
  /** Word `i` of an `Int32Array`, counted from the element `base` if given. */
  element(array: string, i: number, base?: string): Word;
}

/**
 * Every addition is truncated to 32 bits, because JavaScriptCore permanently
 * deoptimizes a function in which a sum of three or more terms overflows.
 */
function sum(terms: Expression[]): Expression {
  return terms.reduce((a, b) => binary(binary(a, "+", b), "|", 0));
}

/** A funnel shift: the bits of `low` from bit `n` up, then those of `high`. */
function funnel(low: Expression, high: Expression, n: number): Expression {
  return n
    ? binary(binary(low, ">>>", n), "|", binary(high, "<<", 32 - n))
    : low;
}

/**
 * Makes the operations that treat each half separately. `rest` has those that
 * depend on how a word is split.
 */
function wordWriter(
  source: Source,
  suffixes: string[],
  rest: Pick<WordWriter, "add" | "shr" | "rotr">,
): WordWriter {
  const halves = suffixes.length;
  const bitwise = (operator: string) => (...terms: Word[]): Word => () =>
    terms.map((term) => term()).reduce((a, b) =>
      a.map((half, i) =>
        operator === "^" && b[i].text === "-1"
          ? unary("~", half)
          : binary(half, operator, b[i])
      )
    );
  const w: WordWriter = {
    ...rest,
    source,
    bits: 32 * halves,
    raw: (text) => () => suffixes.map((_, half) => atom(text(half))),
    element: (array, i, base) =>
      w.raw((half) =>
        `${array}[${base ? `${base} + ` : ""}${halves * i + half}]`
      ),
    variable(name, value) {
      const variable = w.raw((half) => name + suffixes[half]);
      source.assign(variable(), value(), "let ");
      return variable;
    },
    bind(value) {
      const name = source.freshName();
      const variable = w.raw((half) => source.declare(name + suffixes[half]));
      w.set(variable, value);
      return variable;
    },
    set: (variable, value) => source.assign(variable(), value()),
    constant: (n) =>
      w.raw((half) => `${BigInt.asIntN(32, BigInt(n) >> BigInt(32 * half))}`),
    and: bitwise("&"),
    or: bitwise("|"),
    xor: bitwise("^"),
    rotl: (x, n) => w.rotr(x, (w.bits - n) % w.bits),
  };
  return w;
}

/** Words of 32 bits. */
export function words32(source: Source): WordWriter {
  return wordWriter(source, [""], {
    add: (...terms) => () => [sum(terms.flatMap((term) => term()))],
    shr: (x, n) => () => [binary(x()[0], ">>>", n)],
    rotr: (x, n) => () => {
      const once = source.named(x()[0]);
      return [funnel(once, once, n)];
    },
  });
}

/** Adds two to eight words of 64 bits. */
function add64(source: Source, terms: Expression[][]): Expression[] {
  const lows = terms.map(([low]) => source.named(low));
  const low = source.named(sum(lows));
  const high = sum(terms.map(([, high]) => high));
  if (terms.length === 2) {
    // A sum of two unsigned words has carried if it is less than one of them.
    const [a, b] = [low, lows[1]].map((x) => binary(x, ">>>", 0));
    return [low, sum([high, unary("+", binary(a, "<", b))])];
  }
  // Shifted right by four bits, the low halves can be summed without overflow.
  // That total exceeds the shifted `low` by 2^28 for each carry, less a little
  // for the bits that were shifted out.
  const gap = [low, ...lows].map((x) => binary(x, ">>>", 4))
    .reduce((a, b) => binary(a, "-", b));
  return [low, binary(binary(high, "-", binary(gap, ">>", 28)), "|", 0)];
}

/** Words of 64 bits, as a low half and a high. */
export function words64(source: Source): WordWriter {
  const named = (x: Word) => x().map((half) => source.named(half));
  const rotations = new Map<Word, { of: Word; by: number }>();
  const w = wordWriter(source, ["l", "h"], {
    add: (...terms) => () => add64(source, terms.map((term) => term())),
    shr: (x, n) => () => {
      const [low, high] = named(x);
      return n < 32
        ? [funnel(low, high, n), binary(high, ">>>", n)]
        : [binary(high, ">>>", n - 32), atom(0)];
    },
    rotr(x, n) {
      const rotated = () => {
        const [low, high] = n < 32 ? named(x) : named(x).reverse();
        return [funnel(low, high, n % 32), funnel(high, low, n % 32)];
      };
      rotations.set(rotated, { of: x, by: n });
      return rotated;
    },
  });

  /**
   * Rotating a word also rotates the XOR of its halves. So in an XOR of several
   * rotations of one word, the high half can be derived from the low half,
   * which takes fewer operations.
   */
  function xor(...terms: Word[]): Word {
    const x = rotations.get(terms[0])?.of;
    const alike = terms.filter((term) => x && rotations.get(term)?.of === x);
    if (alike.length < 2) return w.xor(...terms);
    return w.xor(() => {
      const low = source.named(w.xor(...alike)()[0]);
      const both = source.named(x!().reduce((a, b) => binary(a, "^", b)));
      const high = alike
        .map((term) => funnel(both, both, rotations.get(term)!.by % 32))
        .reduce((a, b) => binary(a, "^", b), low);
      return [low, high];
    }, ...terms.filter((term) => !alike.includes(term)));
  }

  return { ...w, xor };
}

/**
 * Words of 64 bits, as their even bits and their odd bits. A rotation by 2n is
 * one of each half by n. One by 2n + 1 also swaps them. They cannot be added or
 * shifted, and their only constants are 0 and -1.
 */
export function interleavedWords(source: Source): WordWriter {
  const refuse = () => {
    throw new TypeError(
      "Cannot generate: interleaved words have no arithmetic",
    );
  };
  return wordWriter(source, ["e", "o"], {
    add: refuse,
    shr: refuse,
    rotr: (x, n) => () => {
      const [even, odd] = x().map((half) => source.named(half));
      const rotate = (half: Expression, by: number) =>
        funnel(half, half, by % 32);
      return n % 2
        ? [rotate(odd, n >> 1), rotate(even, n + 1 >> 1)]
        : [rotate(even, n / 2), rotate(odd, n / 2)];
    },
  });
}
