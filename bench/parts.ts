// What a recording measures. Each part can be run and saved by itself. Slow or
// minor work runs in few engines, to keep a full recording short.

import { ENGINES } from "./engines.ts";

/** A file of `suites/`, and where it is raced. */
export interface Race {
  title: string;
  suite: string;
  engines: string[];
  rounds: number;
  noWasm?: boolean;
  /** The part that it belongs to. Without one, each run goes with its engine. */
  part?: string;
}

/** A file of `bench/` that prints lines of "label: figure", and where it runs. */
export interface Script {
  title: string;
  script: string;
  /**
   * The arguments of each process. `PACKAGE` is the unpacked package's folder,
   * and `XHASH` the words that start its command in this engine.
   */
  calls?: string[][];
  engines: string[];
  /** Whether it imports the source, as users of JSR do, and not the package. */
  fromSource?: boolean;
  part: string;
}

export type Measurement = Race | Script;

const EVERY = Object.keys(ENGINES);
/** The `jsc` shell has no `TextEncoder`, so WebKit stands in for it on text. */
const WHOLE = EVERY.filter((name) => name !== "jsc");
const SERVERS = ["node24", "deno", "bun"];
const NODES_AND_SERVERS = ["node24", "node26", "deno", "bun"];

// deno-fmt-ignore
export const RACES = {
  root: { title: "The default engine", suite: "root", engines: WHOLE, rounds: 13 },
  rootNoWasm: { title: "Without WebAssembly", suite: "root", noWasm: true, engines: WHOLE, rounds: 7 },
  js: { title: "The js engine", suite: "js", engines: EVERY, rounds: 15 },
  lite: { title: "The lite module", suite: "lite", engines: EVERY, rounds: 15 },
  wasm: { title: "The wasm engine", suite: "wasm", engines: SERVERS, rounds: 9 },
  blake3: { title: "BLAKE3 by size", suite: "blake3", engines: ["node24", "node26", "deno", "bun", "chromium"], rounds: 9 },
  updates: { title: "Updates", suite: "updates", engines: ["node24"], rounds: 9 },
  smallUpdates: { title: "Small updates", suite: "small_updates", engines: NODES_AND_SERVERS, rounds: 151 },
  parameters: { title: "A parameter for each message", suite: "parameters", engines: [...NODES_AND_SERVERS, "chromium"], rounds: 151 },
  batch: { title: "Batches", suite: "batch", engines: ["node24"], rounds: 9 },
  rare: { title: "Rare hashes", suite: "rare", engines: ["node24"], rounds: 9 },
  subtle: { title: "Web Crypto", suite: "subtle", engines: ["chromium"], rounds: 15 },
  streams: { title: "Streams and files", suite: "streams", engines: SERVERS, rounds: 13, part: "large" },
  parts: { title: "The parts of an upload", suite: "parts", engines: [...NODES_AND_SERVERS, "chromium"], rounds: 5, part: "md5" },
  kdf: { title: "Key derivation", suite: "kdf", engines: SERVERS, rounds: 5, part: "logins" },
  bcrypt: { title: "bcrypt", suite: "bcrypt", engines: SERVERS, rounds: 5, part: "logins" },
  values: { title: "Values", suite: "values", engines: SERVERS, rounds: 21, part: "values" },
  keys: { title: "Short keys", suite: "keys", engines: ["node24", "node26", "deno", "bun", "chromium"], rounds: 21, part: "values" },
  aes: { title: "AES", suite: "aes", engines: SERVERS, rounds: 15, part: "ciphers" },
  sign: { title: "Signatures", suite: "sign", engines: SERVERS, rounds: 5, part: "ciphers" },
  catalogue: { title: "The catalogue", suite: "catalogue", engines: ["node24"], rounds: 3, part: "catalogue" },
  catalogueNoWasm: { title: "The catalogue on the js engine", suite: "catalogue", noWasm: true, engines: ["node24", "jsc"], rounds: 5, part: "catalogue" },
} satisfies Record<string, Race>;

// deno-fmt-ignore
export const SCRIPTS = {
  sizes: { title: "Bundle sizes", script: "sizes", calls: [["PACKAGE"]], engines: ["node24"], part: "sizes" },
  startup: { title: "Start-up", script: "startup", engines: SERVERS, part: "startup" },
  startupFromSource: { title: "Start-up from the source", script: "startup", fromSource: true, engines: ["deno"], part: "startup" },
  footprint: { title: "Memory", script: "footprint", engines: ["node24"], part: "startup" },
  cores: { title: "One file of 2 GiB on every core", script: "cores", calls: [[".", "XHASH"]], engines: ["node24"], part: "large" },
  stalls: { title: "Many calls at once", script: "large", calls: [["stall"]], engines: SERVERS, part: "large" },
  large: { title: "Memory of large files", script: "large", calls: [["file-memory"], ["split-memory"], ["blob-memory"]], engines: ["node24"], part: "large" },
  command: { title: "The command on small files", script: "cli", calls: [["start-up|small", "XHASH"]], engines: ["node24"], part: "large" },
  files: { title: "Many small files", script: "files", calls: [[".", "XHASH"]], engines: NODES_AND_SERVERS, part: "files" },
  filesMemory: { title: "Memory of many small files", script: "files", calls: [["memory of hashFiles, 20,000"], ["memory of hashFiles, 200,000"]], engines: ["node24"], part: "files-memory" },
  md5Files: { title: "The command on the MD5 of large files", script: "cli", calls: [["^MD5", "XHASH"]], engines: NODES_AND_SERVERS, part: "md5" },
  logins: { title: "Log-ins", script: "logins", engines: ["node24", "deno"], part: "logins" },
} satisfies Record<string, Script>;

/** One process, or the few of one script. */
export interface Step {
  /** Its measurement's key and its engine, as in "root on deno". */
  id: string;
  part: string;
  engine: string;
  measurement: Measurement;
}

export const STEPS: Step[] = Object.entries<Measurement>({
  ...RACES,
  ...SCRIPTS,
}).flatMap(([key, measurement]) =>
  measurement.engines.map((engine) => ({
    id: `${key} on ${engine}`,
    part: measurement.part ?? engine,
    engine,
    measurement,
  }))
);
