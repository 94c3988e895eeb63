/**
 * How an engine runs the loop of a compression function. `times` is the plain
 * way: it calls `round` for each `t` from 0 to `count - 1`, which unrolls the
 * loop fully.
 *
 * Where that much code is slower, an engine calls `round` for only the first few
 * `t`, inside a loop of its own that repeats them until `count` rounds are done.
 * The functions that it gives for reading constants and the message then count
 * `t` from the start of the current iteration.
 */
export type Loop<Result = void> = (
  count: number,
  round: (t: number) => Result,
) => void;
