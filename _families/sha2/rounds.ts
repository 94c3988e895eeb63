// The rounds of SHA-256 and SHA-512 (FIPS 180-4, sections 6.2.2 and 6.4.2).

import type { Arithmetic } from "../../_core/wasm/words.ts";
import type { Amounts } from "./constants.ts";

/** Sections 4.1.2 and 4.1.3: Σ0 or Σ1, as the amounts have it. */
function Sigma<T>(w: Arithmetic<T>, [p, q, r]: Amounts[number], x: T): T {
  return w.xor(w.rotr(x, p), w.rotr(x, q), w.rotr(x, r));
}

/** The same sections: σ0 or σ1. */
export function sigma<T>(
  w: Arithmetic<T>,
  [p, q, r]: Amounts[number],
  x: T,
): T {
  x = w.bind(x);
  return w.xor(w.rotr(x, p), w.rotr(x, q), w.shr(x, r));
}

/** Step 1: assigns to `W(t)`, for `t` from 16 up. */
export function schedule<T>(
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

/** Step 3: one round on the working variables. `added` sums to K[t] + W[t]. */
export function round<T>(
  w: Arithmetic<T>,
  [S0, S1]: Amounts,
  working: T[],
  ...added: T[]
): void {
  const [a, b, c, d, e, f, g, h] = working;
  const Ch = w.xor(w.and(w.xor(f, g), e), g);
  // Compilers see that `b ^ c` is the `a ^ b` of the round before.
  const Maj = w.xor(w.and(w.xor(a, b), w.xor(b, c)), b);
  const T1 = w.bind(w.add(h, ...added, Ch, Sigma(w, S1, e)));
  const newA = w.bind(w.add(T1, Maj, Sigma(w, S0, a)));
  [g, f, e, w.add(d, T1), c, b, a, newA]
    .forEach((value, i) => w.set(working[7 - i], value));
}
