// The text of a function while it is being generated.

/** An expression, and how tightly its outermost operator binds. */
export interface Expression {
  readonly text: string;
  readonly rank: number;
}

/** JavaScript's binary operators, from the loosest to the tightest. */
const RANKS = [["|"], ["^"], ["&"], ["<"], ["<<", ">>", ">>>"], ["+", "-"]];

/** A name, a number, or anything else that never needs parentheses. */
export function atom(text: string | number): Expression {
  return { text: `${text}`, rank: RANKS.length };
}

function operand({ text, rank }: Expression, least: number): string {
  return rank < least ? `(${text})` : text;
}

/** `a operator b`. */
export function binary(
  a: Expression,
  operator: string,
  b: Expression | number,
): Expression {
  const rank = RANKS.findIndex((group) => group.includes(operator));
  const right = typeof b === "number" ? b : operand(b, rank + 1);
  return { text: `${operand(a, rank)} ${operator} ${right}`, rank };
}

/** `operator` before `x`. */
export function unary(operator: string, x: Expression): Expression {
  return atom(operator + operand(x, RANKS.length));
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

  /** Runs `body`, after which the variables that it bound are used again. */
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

  /** A name that lasts to the end of the {@linkcode scope}. */
  freshName(): string {
    return `v${this.#bound++}`;
  }

  /** Gives `x` a name, unless it has one, until the next {@linkcode assign}. */
  named(x: Expression): Expression {
    return /^-?\w+$/.test(x.text) ? x : this.#copy(x);
  }

  #copy(x: Expression): Expression {
    const name = this.declare(`t${this.#temporaries++}`);
    this.line(`${name} = ${x.text};`);
    return atom(name);
  }

  /** Assigns each value to its target, as if all at once, after any `keyword`. */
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

  /** The body of the function, indented by `depth` steps. */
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
