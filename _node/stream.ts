// Makes a `Hash` or `Hmac` a `Transform` stream, as those of `node:crypto` are.

import { builtin } from "../_core/runtime.ts";
import {
  knownEncoding,
  type NodeBytes,
  type NodeEncoding,
  writeOutput,
} from "./encodings.ts";

/** The stream methods that remain where the runtime has no `node:stream`. */
export interface BareStream {
  /** Appends data. */
  write(data: string | ArrayBufferView, encoding?: NodeEncoding): boolean;
  /** Appends any last data, and ends the input. */
  end(data?: string | ArrayBufferView, encoding?: NodeEncoding): this;
  /** Returns the result once after `end`, and otherwise `null`. */
  read(): NodeBytes | string | null;
  /** Makes `read` return text. */
  setEncoding(encoding: NodeEncoding): this;
}

/**
 * The `Transform` of `node:stream`, found among the types of the built-in
 * modules, so that a project without Node's types needs none.
 */
export type NodeTransform = typeof globalThis extends {
  process: {
    getBuiltinModule: { (id: never): infer Module; (id: never): unknown };
  };
} ? (Module extends { Transform: { prototype: infer Stream } } ? Stream : never)
  : BareStream;

type StreamClass = ((this: object, options: unknown) => void) & {
  prototype: object;
};

/** The most input that is buffered before a state is created for it. */
export const HOLD = 1024;

let isLinked = false;

/**
 * The base of objects that are also a `Transform`. As in Node, the stream is set up
 * when it is first used: that is slow, and most callers never use it.
 */
export abstract class NodeStream {
  readonly #options: unknown;

  /** `options` are those of a `Transform`. */
  constructor(options?: unknown) {
    this.#options = options;
    if (isLinked) return;
    NodeStream.#link();
    isLinked = true;
  }

  /** Takes what is written to the stream. */
  abstract update(data: unknown, inputEncoding?: unknown): unknown;

  /** Returns what the stream yields at its end. By default that is nothing. */
  _result(): Uint8Array | undefined {
    return undefined;
  }

  _transform(chunk: unknown, encoding: string, done: Done): void {
    try {
      this.update(chunk, encoding);
    } catch (error) {
      return done(error);
    }
    done();
  }

  _flush(done: Done): void {
    const result = this._result();
    done(null, result && writeOutput(result));
  }

  static #link(): void {
    const { prototype } = NodeStream;
    const Transform = builtin<{ Transform: StreamClass }>("node:stream")
      ?.Transform;
    Object.setPrototypeOf(prototype, Transform?.prototype ?? bareStream());
    if (!Transform) return;
    for (const key of ["_readableState", "_writableState"]) {
      Object.defineProperty(prototype, key, {
        configurable: true,
        get(this: NodeStream) {
          if (!(#options in this)) return undefined;
          Transform.call(this, this.#options);
          return Reflect.get(this, key);
        },
        set(value) {
          const open = { writable: true, enumerable: true, configurable: true };
          Object.defineProperty(this, key, { value, ...open });
        },
      });
    }
  }
}

type Done = (error?: unknown, output?: unknown) => void;

/** The prototype that stands in for that of `Transform`. */
function bareStream(): BareStream {
  const results = new WeakMap<object, Uint8Array | undefined>();
  const encodings = new WeakMap<object, string>();
  const methods: BareStream & ThisType<NodeStream & BareStream> = {
    write(data, encoding) {
      this.update(data, knownEncoding("write", encoding));
      return true;
    },
    end(data, encoding) {
      if (data !== undefined && data !== null) this.write(data, encoding);
      if (!results.has(this)) results.set(this, this._result());
      return this;
    },
    read() {
      const result = results.get(this);
      if (!result) return null;
      results.set(this, undefined);
      return writeOutput(result, encodings.get(this));
    },
    setEncoding(encoding) {
      encodings.set(this, knownEncoding("set encoding", encoding));
      return this;
    },
  };
  return methods;
}
