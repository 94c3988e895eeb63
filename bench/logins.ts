// A log-in server's work, against @node-rs/argon2, at the default cost: Argon2id
// of 19 MiB and 2 passes.
//
//   deno run -A bench/logins.ts
//
// Rates are medians of rounds in which the two take turns. A stall is the longest
// gap between the ticks of a 1 ms timer. Stalls and the resident peak come from a
// new process that does two bursts. The first compiles, and starts the workers.

import { createRequire } from "node:module";
import { join } from "node:path";
import process from "node:process";
import {
  hashPassword,
  setWorkLimits,
  verifyPassword,
  verifyPasswordAsync,
} from "../kdf/password.ts";
import { again, argument } from "./again.ts";

const PASSWORD = "pw";
const ROUNDS = 3;

type Verify = (stored: string) => Promise<boolean> | boolean;

const ours: Verify = (stored) => verifyPasswordAsync(PASSWORD, stored);
const theirs: Verify = (stored) => rust().verify(stored, PASSWORD);

// deno-lint-ignore no-explicit-any
let addOn: any;

/** A bundle of this file may be anywhere, so the add-on is found from the project. */
function rust() {
  return addOn ??= createRequire(join(process.cwd(), "x"))("@node-rs/argon2");
}

/** The milliseconds that `count` log-ins at once take. */
async function burst(verify: Verify, stored: string, count: number) {
  const start = performance.now();
  const all = await Promise.all(
    Array.from({ length: count }, () => verify(stored)),
  );
  if (!all.every((isRight) => isRight === true)) {
    throw new Error("A log-in failed");
  }
  return performance.now() - start;
}

/** The median milliseconds of each. The first round only warms up. */
async function race(rounds: number, ...tasks: (() => Promise<number>)[]) {
  const times = tasks.map((): number[] => []);
  for (let round = 0; round <= rounds; round++) {
    for (const [i, task] of tasks.entries()) times[i].push(await task());
  }
  return times.map((all) => all.slice(1).sort((a, b) => a - b)[rounds >> 1]);
}

/** The longest stall of the event loop in one burst. */
async function stallOf(verify: Verify, stored: string, count: number) {
  let last = performance.now(), stall = 0;
  const tick = () => {
    stall = Math.max(stall, performance.now() - last);
    last = performance.now();
  };
  const timer = setInterval(tick, 1);
  await burst(verify, stored, count);
  tick();
  clearInterval(timer);
  return stall;
}

/** Prints the stalls of a first burst and of one of `count`, and the resident peak. */
async function load(verify: Verify, stored: string, count: number) {
  // Load the add-on first, so that a burst does not include that time.
  if (verify === theirs) rust();
  const first = await stallOf(verify, stored, 50);
  const later = await stallOf(verify, stored, count);
  const peak = process.resourceUsage().maxRSS / 1024;
  console.log(JSON.stringify([first, later, peak]));
}

function print(label: string, figure: number, digits = 0): void {
  console.log(`${label}: ${figure.toFixed(digits)}`);
}

async function compare() {
  const stored = again("hash");
  // These go first: a process inherits the resident peak of its parent.
  for (const [who, count] of [["ours", 50], ["ours", 500], ["theirs", 50]]) {
    const [first, stall, peak] = JSON.parse(again(`${who} ${count} ${stored}`));
    const note = who === "ours" ? "" : ", @node-rs/argon2";
    if (count === 50) {
      print(`The first 50, longest stall in ms${note}`, first);
    }
    print(`${count} at once, longest stall in ms${note}`, stall);
    print(`${count} at once, resident peak in MiB${note}`, peak);
  }

  const [a, b] = await race(
    ROUNDS,
    ...[ours, theirs].map((verify) => () => burst(verify, stored, 50)),
  );
  print("50 at once, log-ins a second", 50000 / a);
  print("50 at once, log-ins a second of @node-rs/argon2", 50000 / b);
  print("50 at once, ratio to @node-rs/argon2", b / a, 2);

  const [c, d] = await race(
    15,
    () => burst((text) => verifyPassword(PASSWORD, text), stored, 1),
    () => burst((text) => rust().verifySync(text, PASSWORD), stored, 1),
  );
  print("One, ms", c, 1);
  print("One, ratio to @node-rs/argon2", d / c, 2);

  const lanes = hashPassword(PASSWORD, { memory: 65536, parallelism: 4 });
  const [e, f] = await race(
    ROUNDS,
    ...[1, 2].map((threads) => () => {
      setWorkLimits({ threads });
      return burst(ours, lanes, 1);
    }),
  );
  print("64 MiB in 4 lanes, two threads over one", e / f, 2);
}

if (argument === "hash") console.log(hashPassword(PASSWORD));
else if (argument) {
  const [who, count, stored] = argument.split(" ");
  await load(who === "ours" ? ours : theirs, stored, +count);
} else await compare();
