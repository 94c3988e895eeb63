// Generates the `js` engine's compression functions from each family's
// `rounds.ts`. This file only decides how far to unroll them, and where to keep
// their words. Each layout was the fastest of several in V8, JavaScriptCore and
// Firefox.

import { times } from "../../_core/wasm/words.ts";
import { IV32, IV64, ORDER3, SIGMA } from "../../_families/blake/constants.ts";
import * as blake from "../../_families/blake/rounds.ts";
import { MODE, OUT } from "../../_families/blake/blake3_words.ts";
import * as keccak from "../../_families/keccak/rounds.ts";
import type { Loop } from "../../_families/loop.ts";
import { T } from "../../_families/md5/constants.ts";
import * as md5 from "../../_families/md5/rounds.ts";
import { K as RIPEMD_K } from "../../_families/ripemd/constants.ts";
import * as ripemd from "../../_families/ripemd/rounds.ts";
import { K as SHA1_K } from "../../_families/sha1/constants.ts";
import * as sha1 from "../../_families/sha1/rounds.ts";
import { AMOUNTS_256, AMOUNTS_512 } from "../../_families/sha2/constants.ts";
import * as sha2 from "../../_families/sha2/rounds.ts";
import { generateArgon2 } from "./argon2.ts";
import { Source } from "./source.ts";
import {
  interleavedWords,
  type Word,
  words32,
  words64,
  type WordWriter,
} from "./words.ts";

const HEADER =
  `// Generated from rounds.ts by \`deno task generate\`. Do not edit.
// deno-fmt-ignore-file
// deno-lint-ignore-file prefer-const ban-unused-ignore
`;

const BLOCKS = "H: Int32Array, M: DataView, at: number, end: number";

/** A file with one function. */
function plainFile(name: string, params: string, source: Source): string {
  return `${HEADER}
export function ${name}(${params}): void {
${source.text(1)}
}
`;
}

/**
 * A file that exports a factory, whose function closes over `tables`. Engines
 * treat those as constants, but not the top-level `var`s of a bundle.
 */
function closureFile(
  name: string,
  tables: string,
  params: string,
  source: Source,
): string {
  return `${HEADER}
export function ${name}(${tables}): (${params}) => void {
  return (${params}) => {
${source.text(2)}
  };
}
`;
}

/** Reads word `i` of the block at `at`. */
function reader(w: WordWriter, bigEndian: boolean): (i: number) => Word {
  const size = w.bits / 8;
  return (i) =>
    w.raw((half) =>
      bigEndian
        ? `M.getInt32(at + ${size * i + size - 4 - 4 * half})`
        : `M.getInt32(at + ${size * i + 4 * half}, true)`
    );
}

/** Reads the whole block into variables. */
function readBlock(w: WordWriter, bigEndian = false): Word[] {
  return times(16, reader(w, bigEndian)).map((x, i) => w.variable(`m${i}`, x));
}

/** Reads a table while generating, so that its words become literals. */
function literals(w: WordWriter, table: Int32Array): (i: number) => Word {
  return (i) => w.raw((half) => `${table[w.bits / 32 * i + half]}`);
}

/** Replaces the `count` chaining words with the result of `next`. */
function update(
  w: WordWriter,
  count: number,
  next: (chain: Word[]) => Word[],
): void {
  const chain = times(count, (i) => w.element("H", i));
  next(chain).forEach((word, i) => w.set(chain[i], word));
}

/**
 * A file whose `compress` calls a function for each block. JavaScriptCore
 * optimizes a function once it is hot, and counts one call as fifteen loop
 * iterations, so a call for each block gets there faster.
 */
function blockFile(
  { source, bits }: WordWriter,
  takesPosition = false,
): string {
  const size = 2 * bits;
  const param = takesPosition ? ", position: number" : "";
  const argument = takesPosition ? `, position += ${size}` : "";
  return `${HEADER}
export function compress(${BLOCKS}${param}): void {
  for (; at < end; at += ${size}) compressBlock(H, M, at${argument});
}

function compressBlock(H: Int32Array, M: DataView, at: number${param}): void {
${source.text(1)}
}
`;
}

/** A hash on 32-bit words whose steps are fully unrolled. */
function unrolled(
  count: number,
  next: (w: WordWriter, chain: Word[]) => Word[],
): string {
  const w = words32(new Source());
  update(w, count, (chain) => next(w, chain));
  return blockFile(w);
}

function generateMd5(): string {
  return unrolled(4, (w, chain) => {
    const X = readBlock(w);
    return md5.rounds(w, chain, (k) => X[k], literals(w, T));
  });
}

function generateSha1(): string {
  return unrolled(5, (w, chain) => {
    const scheduled = sha1.schedule(w, reader(w, true), literals(w, SHA1_K));
    return sha1.rounds(w, chain, scheduled);
  });
}

function generateRipemd160(): string {
  return unrolled(5, (w, chain) => {
    const X = readBlock(w);
    // Each new chaining word reads a different old one, so all are computed
    // before any is stored.
    return ripemd.rounds(w, chain, (i) => X[i], literals(w, RIPEMD_K))
      .map(w.bind);
  });
}

/** Writes the moves that put `from[i]` in each `to[i]`. */
function move(w: WordWriter, to: Word[], from: Word[]): void {
  w.source.assign(to.flatMap((word) => word()), from.flatMap((word) => word()));
}

/**
 * Writes the loop over blocks of SHA-2, which runs `rounds` from `rounds.ts`.
 * `W` reads the schedule, and `loop` writes all that comes between steps 2 and 4.
 */
function eachSha2Block(
  w: WordWriter,
  W: (t: number) => Word,
  loop: Loop<Word>,
): void {
  const amounts = w.bits === 32 ? AMOUNTS_256 : AMOUNTS_512;
  const scheduled = (t: number) => [w.element("K", t, "i"), W(t)];
  // The first eight variables get the names that they have in the standard.
  const names = [..."abcdefgh"];
  const bind = (x: Word) =>
    names[0] ? w.variable(names.shift()!, x) : w.bind(x);
  w.source.block(`for (; at < end; at += ${2 * w.bits})`, () => {
    update(
      w,
      8,
      (chain) => sha2.rounds({ ...w, bind }, amounts, chain, scheduled, loop),
    );
  });
}

/** Writes `count` steps, which reuse each other's temporary variables. */
function unroll(source: Source, count: number, step: (t: number) => void) {
  times(count, (t) => source.scope(() => step(t)));
}

/**
 * Each iteration has four rounds, and then shifts the schedule's variables by
 * four. Sixteen rounds would be 20% faster in V8, but 35% slower in Bun, and
 * would enlarge every bundle.
 */
function generateSha256(): string {
  const source = new Source(), w = words32(source);
  let ring: Word[];
  const W = (t: number) => ring[t % 16];
  eachSha2Block(w, W, (count, round) => {
    ring = readBlock(w, true);
    source.block(`for (let i = 0; i < ${count}; i += 4)`, () => {
      unroll(source, 4, round);
      source.block(`if (i < ${count - 16})`, () => {
        unroll(source, 4, (t) => sha2.expand(w, AMOUNTS_256, W, 16 + t));
      });
      move(w, ring, times(16, (t) => W(t + 4)));
    });
  });
  return closureFile("compressWith", "K: Int32Array", BLOCKS, source);
}

/**
 * The whole schedule is computed first, into the array `W`, because its 32 halves
 * are too many for variables. The index `i` counts halves.
 */
function generateSha512(): string {
  const source = new Source(), w = words64(source);
  const W = (t: number) => w.element("W", t, "i");
  eachSha2Block(w, W, (count, round) => {
    source.line(
      "for (let i = 0; i < 32; i++) W[i ^ 1] = M.getInt32(at + 4 * i);",
    );
    source.block(`for (let i = 0; i < ${2 * (count - 16)}; i += 2)`, () => {
      source.scope(() => sha2.expand(w, AMOUNTS_512, W, 16));
    });
    source.block(`for (let i = 0; i < ${2 * count}; i += 8)`, () => {
      unroll(source, 4, round);
    });
  });
  const tables = "K: Int32Array, W: Int32Array";
  return closureFile("compressWith", tables, BLOCKS, source);
}

/** Each iteration has two rounds: from one half of `A` to the other, and back. */
function generateKeccak(): string {
  const source = new Source(), w = interleavedWords(source);
  const state = (from: number) => times(25, (i) => w.element("A", from + i));
  const RC = (t: number) => w.element("RC", t, "i");
  keccak.permute(w, state(0), state(25), RC, (count, round) => {
    source.block(`for (let i = 0; i < ${2 * count}; i += 4)`, () => {
      unroll(source, 2, round);
    });
  });
  const tables = "A: Int32Array, RC: Int32Array";
  return closureFile("permutationOf", tables, "", source);
}

/** The low and the high half of a count. */
function halvesOf(count: string): string[] {
  return [`(${count} | 0)`, `(${count} / 2 ** 32 | 0)`];
}

/**
 * Writes BLAKE2's `compress`. `t` is the byte count, and the final block flag is
 * kept after the chaining words. `loop` is also given the words of the block.
 */
function generateBlake2(
  w: WordWriter,
  IV: Int32Array,
  t: Word[],
  interleave: number,
  loop: (count: number, round: (r: number) => void, block: Word[]) => void,
): string {
  let block: Word[];
  const m = (i: number) => block[i];
  update(
    w,
    8,
    (h) =>
      blake.compress2(w, literals(w, IV), h, m, t, w.element("H", 8), {
        interleave,
        loop: (count, round) => loop(count, round, block = readBlock(w)),
      }),
  );
  return blockFile(w, true);
}

function generateBlake2s(): string {
  const w = words32(new Source());
  const t = halvesOf("position").map((text) => w.raw(() => text));
  return generateBlake2(w, IV32, t, 1, times);
}

/** Writes the moves that permute `m` from one row of `order` to the next. */
function reorder(
  w: WordWriter,
  m: Word[],
  order: Uint8Array,
  row: number,
): void {
  const [now, next] = [row, row + 1]
    .map((row) => times(16, (i) => order[(16 * row + i) % order.length]));
  move(w, m, next.map((index) => m[now.indexOf(index)]));
}

/**
 * Each iteration has one round, and then permutes the message's variables: no
 * engine optimizes twelve unrolled rounds. Indexing the message through a table
 * instead would be 25% faster in Bun, but 12% slower in V8 and Safari.
 */
function generateBlake2b(): string {
  const source = new Source(), w = words64(source);
  const t = [w.raw((half) => halvesOf("position")[half])];
  return generateBlake2(w, IV64, t, 4, (count, round, block) => {
    source.block("for (let round = 0;; round++)", () => {
      round(0);
      source.line(`if (round === ${count - 1}) break;`);
      source.block("switch (round % 10)", () => {
        times(10, (row) =>
          source.block(`case ${row}:`, () => {
            reorder(w, block, SIGMA, row);
            source.line("break;");
          }));
      });
    });
  });
}

/**
 * Each iteration has one round, and then permutes the message's variables.
 * Unrolling all seven would be 20% faster in V8, but 30% slower in Bun.
 */
function generateBlake3(): string {
  const source = new Source(), w = words32(source);
  const word = (text: string) => w.raw(() => text);
  const key = times(8, (i) => w.element("H", i));
  const h = key.map((x, i) => w.variable(`h${i}`, x));
  source.block("for (;; at += 64, first = 0)", () => {
    source.line("const isLast = end - at <= 64;");
    const m = readBlock(w);
    const details = [
      ...halvesOf("counter"),
      "isLast ? end - at | 0 : 64",
      `H[${MODE}] | first | (isLast ? last : 0)`,
    ].map(word);
    const loop: Loop = (count, round) =>
      source.block(`for (let round = 0; round < ${count}; round++)`, () => {
        round(0);
        reorder(w, m, ORDER3, 0);
      });
    const [IV, layout] = [literals(w, IV32), { loop, interleave: 1 }];
    const output = blake.compress3(w, IV, h, (i) => m[i], details, layout);
    source.block("if (isLast)", () => {
      output.forEach((x, i) => w.set(w.element("H", OUT + i), x));
      source.line("return;");
    });
    h.forEach((x, i) => w.set(x, output[i]));
  });
  const params = `${BLOCKS}, counter: number, first: number, last: number`;
  return plainFile("node", params, source);
}

/** Maps the path of each generated file to the text that it should have. */
export function generatedFiles(): Map<string, string> {
  return new Map([
    ["_families/md5/generated.ts", generateMd5()],
    ["_families/sha1/generated.ts", generateSha1()],
    ["_families/sha2/generated_sha256.ts", generateSha256()],
    ["_families/sha2/generated_sha512.ts", generateSha512()],
    ["_families/ripemd/generated.ts", generateRipemd160()],
    ["_families/keccak/generated.ts", generateKeccak()],
    ["_families/blake/generated_blake2s.ts", generateBlake2s()],
    ["_families/blake/generated_blake2b.ts", generateBlake2b()],
    ["_families/blake/generated_blake3.ts", generateBlake3()],
    ["kdf/_argon2_generated.ts", generateArgon2()],
  ]);
}
