// Builds the source text of one generated function.

/** An expression, and how tightly its outermost operator binds. */
export interface Expression {
  readonly text: string;
  readonly precedence: number;
}

/** JavaScript's binary operators, from the loosest to the tightest. */
const PRECEDENCE = [["|"], ["^"], ["&"], ["<"], ["<<", ">>", ">>>"], [
  "+",
  "-",
]];

/** A name, a number, or anything else that never needs parentheses. */
export function atom(text: string | number): Expression {
  return { text: `${text}`, precedence: PRECEDENCE.length };
}

function operand({ text, precedence }: Expression, least: number): string {
  return precedence < least ? `(${text})` : text;
}

/** `a operator b`. */
export function binary(
  a: Expression,
  operator: string,
  b: Expression | number,
): Expression {
  const precedence = PRECEDENCE.findIndex((group) => group.includes(operator));
  const right = typeof b === "number" ? b : operand(b, precedence + 1);
  return { text: `${operand(a, precedence)} ${operator} ${right}`, precedence };
}

/** `operator` before `x`. */
export function unary(operator: string, x: Expression): Expression {
  return atom(operator + operand(x, PRECEDENCE.length));
}

/** The statements of one function, and the variables that they use. */
export class Source {
  readonly #lines: string[] = [];
  readonly #variables = new Set<string>();
  #depth = 0;
  #bound = 0;
  #temporaries = 0;

  /** Writes a line as it is. */
  line(text: string): void {
    this.#lines.push("  ".repeat(this.#depth) + text);
  }

  /** Writes `head`, such as that of a loop, and `body` in braces. */
  block(head: string, body: () => void): void {
    this.line(`${head} {`);
    this.#depth++;
    body();
    this.#depth--;
    this.line("}");
  }

  /** Runs `body`. The names of the variables that it bound are then reused. */
  scope(body: () => void): void {
    const bound = this.#bound;
    body();
    this.#bound = bound;
  }

  /** Declares a variable at the top of the function. */
  declare(name: string): string {
    this.#variables.add(name);
    return name;
  }

  /**
   * Returns a variable name that is reserved until the end of the {@linkcode
   * scope}.
   */
  freshName(): string {
    return `v${this.#bound++}`;
  }

  /**
   * Stores `x` in a temporary, unless it is already a name or a number. The
   * temporary is valid until the next {@linkcode assign}.
   */
  named(x: Expression): Expression {
    return /^-?\w+$/.test(x.text) ? x : this.#copy(x);
  }

  #copy(x: Expression): Expression {
    const name = this.declare(`t${this.#temporaries++}`);
    this.line(`${name} = ${x.text};`);
    return atom(name);
  }

  /**
   * Assigns each value to its target, as if simultaneously. A `keyword` such as
   * `let ` goes before each assignment.
   */
  assign(targets: Expression[], values: Expression[], keyword = ""): void {
    const last: string[] = [];
    targets.forEach(({ text: target }, i) => {
      const isReadLater = values.slice(i + 1)
        .some(({ text }) => text.split(/[^\w[\]]+/).includes(target));
      if (!isReadLater) this.line(`${keyword}${target} = ${values[i].text};`);
      else last.push(`${target} = ${this.#copy(values[i]).text};`);
    });
    for (const statement of last) this.line(statement);
    this.#temporaries = 0;
  }

  /** The body of the function, indented by `depth` levels. */
  text(depth: number): string {
    const names = [...this.#variables];
    const declarations = [];
    while (names.length > 0) {
      const row = names.splice(0, 5).map((name) => `${name}: number`);
      declarations.push(`let ${row.join(", ")};`);
    }
    return [...declarations, ...this.#lines].map((line) =>
      "  ".repeat(depth) + line
    ).join("\n");
  }
}
