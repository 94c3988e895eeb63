// The members of a `Hash` as free functions, which a bundler can drop one by one.
// Each checks a caller's arguments, then calls a hasher. `extra` and `list` receive
// any surplus arguments, which `refuseExtra` rejects unless they are the index and
// list that `map` passes.

import type { Hasher } from "./hasher.ts";
import {
  checkChoice,
  checkOptions,
  describe,
  isFromMap,
  refuseExtra,
  toData,
  toTarget,
} from "./input.ts";
import { startMessage } from "./message.ts";
import { pack, unpack } from "./saved.ts";
import { checkState, HashState } from "./state.ts";
import { checkEncoding, toText } from "./text.ts";
import type { Bytes, CreateOptions, Engine, State } from "./types.ts";

const ENGINES: readonly Engine[] = ["js", "wasm", "native"];

export function create(hasher: Hasher, options?: CreateOptions): State {
  let resumable = false;
  if (options !== undefined) {
    checkOptions("create state", options, ["resumable"]);
    resumable = options.resumable ?? false;
    checkChoice("create state", "resumable", resumable, [true, false]);
  }
  return new HashState(hasher, startMessage(hasher, resumable), resumable);
}

export function update(
  hasher: Hasher,
  state: unknown,
  data: unknown,
  extra?: unknown,
): void {
  refuseExtra("update", extra);
  checkState(hasher, state).update(toData(data));
}

export function finish(
  hasher: Hasher,
  state: unknown,
  extra?: unknown,
  list?: unknown,
): Bytes {
  refuseExtra("finish", extra, list);
  const bytes = new Uint8Array(hasher.digestSize);
  checkState(hasher, state).finish(bytes);
  return bytes;
}

export function digest(
  hasher: Hasher,
  state: unknown,
  encoding: unknown = "hex",
  extra?: unknown,
): string {
  if (isFromMap(encoding, extra)) encoding = "hex";
  else refuseExtra("finish", extra);
  checkEncoding("finish", encoding);
  checkState(hasher, state).finish(hasher.scratch);
  return toText(hasher.scratch, encoding);
}

export function hash(
  hasher: Hasher,
  data: unknown,
  extra?: unknown,
  list?: unknown,
): Bytes {
  refuseExtra("hash", extra, list);
  const bytes = new Uint8Array(hasher.digestSize);
  hasher.hash(toData(data), bytes);
  return bytes;
}

export function hex(
  hasher: Hasher,
  data: unknown,
  extra?: unknown,
  list?: unknown,
): string {
  refuseExtra("hash", extra, list);
  return hasher.hex(toData(data));
}

export function hashInto(
  hasher: Hasher,
  data: unknown,
  target: unknown,
  offset = 0,
  extra?: unknown,
): void {
  refuseExtra("hash", extra);
  const message = toData(data);
  const bytes = toTarget(target, "hash into");
  const { digestSize } = hasher;
  if (
    !Number.isInteger(offset) || offset < 0 ||
    offset + digestSize > bytes.length
  ) {
    const ErrorType = typeof offset === "number" ? RangeError : TypeError;
    throw new ErrorType(
      `Cannot hash into ${bytes.length} bytes: ${digestSize} do not fit at offset ${
        describe(offset)
      }`,
    );
  }
  if (bytes.length === digestSize) return hasher.hash(message, bytes);
  hasher.hash(message, hasher.scratch);
  bytes.set(hasher.scratch, offset);
}

export function clone(hasher: Hasher, state: unknown): State {
  const { message, resumable, half } = checkState(hasher, state);
  return new HashState(hasher, message.clone(), resumable, half);
}

export function bytesHashed(hasher: Hasher, state: unknown): number {
  return checkState(hasher, state).message.length;
}

export function save(
  hasher: Hasher,
  state: unknown,
  extra?: unknown,
  list?: unknown,
): Bytes {
  refuseExtra("save", extra, list);
  const { algorithm } = hasher;
  const { message, resumable, half } = checkState(hasher, state);
  if (resumable) return pack(algorithm, message, half);
  throw new TypeError(
    `Cannot save ${algorithm.name} state: it needs create({ resumable: true })`,
  );
}

export function restore(hasher: Hasher, saved: unknown): State {
  const [message, half] = unpack(hasher, saved);
  return new HashState(hasher, message, true, half);
}

/** Implements `with`, and returns the hasher of the new `Hash`. */
export function configure(
  hasher: Hasher,
  parameters: { engine?: Engine },
  extra?: unknown,
  list?: unknown,
): Hasher {
  const { name, parameterNames = [] } = hasher.algorithm;
  const action = `configure ${name}`;
  refuseExtra(action, extra, list);
  checkOptions(action, parameters ?? null, ["engine", ...parameterNames]);
  const { engine = hasher.pinned } = parameters;
  const next = hasher.with(parameters, engine);
  if (engine !== undefined && !(ENGINES.includes(engine) && next.has(engine))) {
    checkChoice(action, "engine", engine, engines(next));
  }
  return next;
}

export function engines(hasher: Hasher): Engine[] {
  return ENGINES.filter((engine) => hasher.has(engine));
}
