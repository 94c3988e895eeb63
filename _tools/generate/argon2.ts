// Argon2's permutation P, with its 16 numbers in variables.

import { times } from "../../_core/wasm/words.ts";
import { placesOf, quarters } from "../../kdf/_argon2_rounds.ts";
import { Source } from "./source.ts";
import { type Word, words64, type WordWriter } from "./words.ts";

/**
 * Writes x += y + 2 * low(x) * low(y). With low halves a and b, the float 2(a +
 * 0.5)(b + 0.5) is within 2^14 of 2ab + a + b. The low half of that sum is
 * computed exactly, and tells how to round the float to the high half.
 */
function multiplyAdd({ source }: WordWriter, x: Word, y: Word): void {
  const [a, xh, b, yh] = [...x(), ...y()].map(({ text }) => text);
  const low = source.declare("low");
  const product = `((${a} >>> 0) * ${2 ** -31} + ${
    2 ** -32
  }) * ((${b} >>> 0) + 0.5)`;
  const excess = `(${low} ^ ${-(2 ** 31)}) * ${2 ** -32}`;
  source.line(`${low} = (${a} + ${b} | 0) + (Math.imul(${a}, ${b}) << 1) | 0;`);
  source.line(
    `${xh} = (${xh} + ${yh} | 0) + (${product} - ${excess} | 0) | 0;`,
  );
  source.line(`${a} = ${low};`);
}

/**
 * Writes P. It reads the row at the start of `from`, and stores it as the
 * column at the start of `to`, or XORs it into that column. Four calls of GB
 * are interleaved, to hide the latency of the products. The two halves of P
 * share a loop, because Safari takes seconds to optimize them when unrolled.
 */
export function generateArgon2(): string {
  const source = new Source(), w = words64(source);
  const v = times(16, (i) => w.variable(`v${i}`, w.element("from", i)));
  // The same variables, ordered so that each diagonal takes the place of a
  // column.
  const diagonals = times(16, (i) => v[placesOf(1, i & 3)[i >> 2]]);
  source.block("for (let half = 0;; half++)", () => {
    const four = times(4, (i) => quarters(placesOf(0, i).map((k) => v[k])));
    for (const [x, y, z, n] of times(16, (i) => four[i & 3][i >> 2])) {
      multiplyAdd(w, x, y);
      w.set(z, w.rotr(w.xor(z, x), n));
    }
    source.line("if (half === 1) break;");
    const halves = (words: Word[]) => words.slice(4).flatMap((x) => x());
    source.assign(halves(v), halves(diagonals));
  });
  const column = diagonals.map((x) => v.indexOf(x))
    .map((k) => w.element("to", 16 * (k >> 1) + (k & 1)));
  source.block("if (!adds)", () => {
    column.forEach((x, i) => w.set(x, v[i]));
    source.line("return;");
  });
  column.forEach((x, i) => w.set(x, w.xor(x, v[i])));
  return `// Generated from _argon2_rounds.ts by \`deno task generate\`. Do not edit.
// deno-fmt-ignore-file

export function permute(from: Int32Array, to: Int32Array, adds: boolean): void {
${source.text(1)}
}
`;
}
