// Times our code against peers, in any engine. The machine is noisy, so the
// contenders take turns in short rounds and each is judged by its median round.

/** One unit of work. It returns its result, or a promise of it. */
export type Task = () => unknown;

/** Tasks by library. One that this engine lacks is `undefined`. */
export type Tasks = Record<string, Task | undefined>;

/** One cell of the benchmark. */
export interface Contest {
  /** The kind of work. A group's ratios are summed up by their geometric mean. */
  group: string;
  /** The algorithm. */
  name: string;
  /** The bytes that one task hashes, where a rate makes sense. */
  bytes?: number;
  ours: Task;
  peers: Tasks;
  /** Native add-ons and the like: reported, but never counted as the best peer. */
  limits?: Tasks;
  /** Turns a result into what must agree. Bytes are compared as hex. */
  settle?(result: unknown): unknown;
}

/** A file in `suites/` exports one of these as its default. */
export type Suite = () => Contest[] | Promise<Contest[]>;

/** Nanoseconds for one task of each library, fastest first. */
export type Times = [library: string, time: number][];

/** What a contest measured. */
export interface Result {
  group: string;
  name: string;
  bytes?: number;
  /** Nanoseconds for one task. */
  ours: number;
  peers: Times;
  limits: Times;
}

/** Which cells to race, and for how long. */
export interface Settings {
  /** A regular expression over "group: name". */
  pattern: string;
  rounds: number;
}

interface Contender {
  library: string;
  role: "ours" | "peer" | "limit";
  task: Task;
  isAsync: boolean;
  /** How many runs fill a round. */
  count: number;
  times: number[];
}

const ROUND_MS = 3;
const WARM_UP_MS = 15;

/** A cell of slow tasks ends after three rounds, once it has had this long for each. */
const PATIENCE_MS = 60;

/** Holds the last result, so that no compiler can drop the work. */
export let sink: unknown;

function repeat(task: Task, count: number): void {
  for (let i = 0; i < count; i++) sink = task();
}

/** Runs a round, sizes the next from it, and returns its milliseconds. */
async function runRound(contender: Contender): Promise<number> {
  const { task, count, isAsync } = contender;
  const start = performance.now();
  if (isAsync) { for (let i = 0; i < count; i++) sink = await task(); }
  else repeat(task, count);
  const elapsed = performance.now() - start;
  contender.times.push(elapsed * 1e6 / count);
  contender.count = Math.ceil(count * Math.min(4, ROUND_MS / elapsed));
  return elapsed;
}

async function warmUp(contenders: Contender[], time: number): Promise<void> {
  for (const contender of contenders) {
    for (let spent = 0; spent < time;) spent += await runRound(contender);
    contender.times = [];
  }
}

function comparable(result: unknown): string {
  if (result instanceof ArrayBuffer) result = new Uint8Array(result);
  return result instanceof Uint8Array
    ? Array.from(result, (byte) => byte.toString(16).padStart(2, "0")).join("")
    : String(result);
}

/** Lists the contenders, ours first. Throws unless all give the same result. */
export async function contendersOf(contest: Contest): Promise<Contender[]> {
  const { ours, peers, limits = {}, settle = (result) => result } = contest;
  const roles = [["ours", { ours }], ["peer", peers], [
    "limit",
    limits,
  ]] as const;
  const contenders: Contender[] = [];
  let expected;
  for (const [role, tasks] of roles) {
    for (const [library, task] of Object.entries(tasks)) {
      if (!task) continue;
      const result = task();
      const answer = comparable(settle(await result));
      if (answer !== (expected ??= answer)) {
        throw new Error(`${library} disagrees on ${labelOf(contest)}`);
      }
      const isAsync = result instanceof Promise;
      contenders.push({ library, role, task, isAsync, count: 1, times: [] });
    }
  }
  return contenders;
}

/** The middle value. */
export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** What a pattern is matched against. */
export function labelOf({ group, name }: Contest | Result): string {
  return `${group}: ${name}`;
}

/**
 * A peer that is far behind the best runs only every fourth round, in case it
 * was waiting for the optimizer. If it is slow as well, once is enough.
 */
function sitsOut({ role, times }: Contender, round: number, best: number) {
  const time = Math.min(...times);
  if (round === 0 || role !== "peer" || time < 1.5 * best) return false;
  return round % 4 > 0 || time > PATIENCE_MS * 1e6;
}

async function race(contest: Contest, rounds: number): Promise<Result> {
  const all = await contendersOf(contest);
  await warmUp(all, WARM_UP_MS);
  const timesOf = (role: Contender["role"]): Times =>
    all.filter((contender) => contender.role === role)
      .map(({ library, times }): Times[number] => [library, median(times)])
      .sort((a, b) => a[1] - b[1]);

  const deadline = performance.now() + rounds * PATIENCE_MS;
  for (let round = 0; round < rounds; round++) {
    if (round >= 3 && performance.now() > deadline) break;
    const best = round && timesOf("peer")[0]?.[1];
    for (const contender of all) {
      if (!sitsOut(contender, round, best)) await runRound(contender);
    }
  }
  const { group, name, bytes } = contest;
  const [[, ours]] = timesOf("ours");
  const [peers, limits] = [timesOf("peer"), timesOf("limit")];
  return { group, name, bytes, ours, peers, limits };
}

/**
 * Has each contender hash 1 MiB. JavaScriptCore optimizes long unrolled rounds
 * only after thousands of blocks, which no warm-up of a few milliseconds reaches.
 */
async function heat({ ours, peers, bytes }: Contest): Promise<void> {
  for (const task of [ours, ...Object.values(peers)]) {
    for (let done = 0; task && done < 1 << 20; done += bytes!) await task();
  }
}

/** Races the chosen cells of a suite, group by group. */
export async function* raceSuite(
  suite: Suite,
  { pattern, rounds }: Settings,
): AsyncGenerator<Result> {
  const contests = await suite();
  const chosen = contests.filter((c) => RegExp(pattern).test(labelOf(c)));
  // Code that algorithms share is slower once it has seen them all, so every
  // short cell runs first, chosen or not.
  for (const contest of contests.filter(({ bytes }) => bytes! <= 1024)) {
    await warmUp(await contendersOf(contest), 1);
  }
  const names = new Set(chosen.map(({ name }) => name));
  for (const contest of contests.filter(({ bytes }) => bytes! > 1024)) {
    if (names.has(contest.name)) await heat(contest);
  }
  for (const group of new Set(chosen.map(({ group }) => group))) {
    for (const contest of chosen.filter((c) => c.group === group)) {
      yield await race(contest, rounds);
      // Engines install optimized code and collect garbage between turns.
      await new Promise((resolve) => setTimeout(resolve, 1));
    }
  }
}

/** Bytes that look random and are the same in every run. */
export function sample(size: number): Uint8Array<ArrayBuffer> {
  return new Uint8Array(size).map((_, i) =>
    Math.imul(i + 1, 0x9e3779b1) >>> 24
  );
}

/** Views `bytes` in pieces of `size`. */
export function cut(bytes: Uint8Array, size: number): Uint8Array[] {
  return Array.from(
    { length: bytes.length / size },
    (_, i) => bytes.subarray(i * size, (i + 1) * size),
  );
}
