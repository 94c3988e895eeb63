// Where a walk over a value has come to: for errors, cycles and the depth limit.

/** How many containers may lie inside each other. */
const MAX_DEPTH = 1000;

/** A key, an index, or what writes the way into a `Map` or `Set`. */
export type Step = string | number | (() => string);

/** One level of a walk. The root has no container and no parent. */
export class Path {
  /** The member of the container that is being read. */
  step: Step = "";
  readonly #action: string;
  readonly #parent: Path | undefined;
  readonly #container: object | undefined;
  readonly #depth: number;

  constructor(action: string, parent?: Path, container?: object) {
    this.#action = action;
    this.#parent = parent;
    this.#container = container;
    this.#depth = parent ? parent.#depth + 1 : 0;
  }

  /** Goes into `container`, which is the member that is being read. */
  enter(container: object): Path {
    const inside = new Path(this.#action, this, container);
    for (let outer = this as Path; outer.#parent; outer = outer.#parent) {
      if (outer.#container === container) {
        throw this.refusal(`is ${outer.#parent} again, which makes a cycle`);
      }
    }
    if (inside.#depth <= MAX_DEPTH) return inside;
    throw this.refusal(`is nested more than ${MAX_DEPTH} deep`, RangeError);
  }

  /** The error for the member that is being read. */
  refusal(cause: string, Kind: ErrorConstructor = TypeError): Error {
    return new Kind(`Cannot ${this.#action}: ${this} ${cause}`);
  }

  /** Such as `value.users[3].name`. A very long one loses its middle. */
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
