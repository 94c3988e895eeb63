// The current position in a traversal of a value. It names that position in
// errors, detects cycles, limits the depth and calls the user's replacer.

/** How deeply containers may be nested. */
const MAX_DEPTH = 1000;

/** A key, an index, or a function that describes a position in a `Map` or `Set`. */
export type Step = string | number | (() => string);

/** Returns the value to hash in place of `value`. `this` is its container. */
export type Replacer = (key: unknown, value: unknown) => unknown;

/** One level of a traversal. The root has no container and no parent. */
export class Path {
  /** The member of the container that is being read. */
  step: Step = "";
  readonly #action: string;
  readonly #replacer: Replacer | undefined;
  readonly #parent: Path | undefined;
  readonly #container: object | undefined;
  readonly #depth: number;

  constructor(
    action: string,
    replacer: Replacer | undefined,
    parent?: Path,
    container?: object,
  ) {
    this.#action = action;
    this.#replacer = replacer;
    this.#parent = parent;
    this.#container = container;
    this.#depth = parent ? parent.#depth + 1 : 0;
  }

  /** Goes into `container`, which is the member that is being read. */
  enter(container: object): Path {
    const inside = new Path(this.#action, this.#replacer, this, container);
    for (let outer = this as Path; outer.#parent; outer = outer.#parent) {
      if (outer.#container === container) {
        throw this.refusal(`is ${outer.#parent} again, which makes a cycle`);
      }
    }
    if (inside.#depth <= MAX_DEPTH) return inside;
    throw this.refusal(`is nested more than ${MAX_DEPTH} deep`, RangeError);
  }

  /** Moves to a property or an array item, and returns the value to hash for it. */
  visit(step: string | number, value: unknown): unknown {
    this.step = step;
    return this.#replacer ? this.#replace(`${step}`, value) : value;
  }

  /** Like `visit`, for a member of a `Map` or `Set`. The replacer gets `key`. */
  visitMember(step: Step, key: unknown, value: unknown): unknown {
    this.step = step;
    return this.#replacer ? this.#replace(key, value) : value;
  }

  #replace(key: unknown, value: unknown): unknown {
    // `JSON.stringify` wraps the root value in the same way.
    return this.#replacer!.call(this.#container ?? { "": value }, key, value);
  }

  /** Makes the error for the member that is being read. */
  refusal(cause: string, Kind: ErrorConstructor = TypeError): Error {
    return new Kind(`Cannot ${this.#action}: ${this} ${cause}`);
  }

  /**
   * Formats the path, as in `value.users[3].name`. The middle of a long one is
   * left out.
   */
  toString(): string {
    const steps: string[] = [];
    for (let at = this as Path; at.#parent; at = at.#parent) {
      steps.push(stepText(at.step));
    }
    if (steps.length > 40) steps.splice(20, steps.length - 40, "…");
    return `value${steps.reverse().join("")}`;
  }
}

function stepText(step: Step): string {
  if (typeof step === "function") return step();
  return /^[a-z_$][\w$]*$/i.test(`${step}`)
    ? `.${step}`
    : `[${JSON.stringify(step)}]`;
}
