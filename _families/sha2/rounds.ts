// The compression function of SHA-256 and SHA-512 (FIPS 180-4, sections 6.2.2
// and 6.4.2). Every engine's code is made from this.

import { type Arithmetic, times } from "../../_core/wasm/words.ts";
import type { Loop } from "../loop.ts";
import type { Amounts } from "./constants.ts";

/** Sections 4.1.2 and 4.1.3: Σ0 or Σ1, depending on the amounts. */
function Sigma<T>(w: Arithmetic<T>, [p, q, r]: Amounts[number], x: T): T {
  return w.xor(w.rotr(x, p), w.rotr(x, q), w.rotr(x, r));
}

/** Sections 4.1.2 and 4.1.3: σ0 or σ1, depending on the amounts. */
export function sigma<T>(
  w: Arithmetic<T>,
  [p, q, r]: Amounts[number],
  x: T,
): T {
  x = w.bind(x);
  return w.xor(w.rotr(x, p), w.rotr(x, q), w.shr(x, r));
}

/** Step 1, for `t` from 16 up: computes word `t` of the message schedule. */
export function expand<T>(
  w: Arithmetic<T>,
  [, , s0, s1]: Amounts,
  W: (t: number) => T,
  t: number,
): void {
  w.set(
    W(t),
    w.add(W(t - 16), sigma(w, s0, W(t - 15)), W(t - 7), sigma(w, s1, W(t - 2))),
  );
}

/**
 * Step 1: the message schedule, of which only the last sixteen words are kept.
 * Returns the `scheduled` that {@linkcode rounds} takes.
 */
export function schedule<T>(
  w: Arithmetic<T>,
  amounts: Amounts,
  message: (i: number) => T,
  K: (t: number) => T,
): (t: number) => T[] {
  const ring = times(16, message).map(w.bind);
  const W = (t: number) => ring[t % 16];
  return (t) => {
    if (t >= 16) expand(w, amounts, W, t);
    return [w.add(W(t), K(t))];
  };
}

/**
 * Steps 2 to 4: returns the next chaining words. `scheduled(t)` gives terms whose
 * sum is K[t] + W[t]. Each round returns its new `a` to `loop`.
 */
export function rounds<T>(
  w: Arithmetic<T>,
  [S0, S1]: Amounts,
  chain: readonly T[],
  scheduled: (t: number) => T[],
  loop: Loop<T>,
): T[] {
  // Step 2.
  const working = chain.map(w.bind);
  const [a, b, c, d, e, f, g, h] = working;
  // Step 3.
  loop(w.bits === 32 ? 64 : 80, (t) => {
    const Ch = w.xor(w.and(w.xor(f, g), e), g);
    // In this form, compilers reuse the last round's `a ^ b` as `b ^ c`.
    const Maj = w.xor(w.and(w.xor(a, b), w.xor(b, c)), b);
    const T1 = w.bind(w.add(h, ...scheduled(t), Ch, Sigma(w, S1, e)));
    const newA = w.bind(w.add(T1, Maj, Sigma(w, S0, a)));
    // h = g, g = f, f = e, e = d + T1, d = c, c = b, b = a, a = T1 + T2.
    [g, f, e, w.add(d, T1), c, b, a, newA]
      .forEach((value, i) => w.set(working[7 - i], value));
    return a;
  });
  // Step 4.
  return working.map((x, i) => w.add(x, chain[i]));
}
