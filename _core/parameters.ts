// Parameters for `with`: each is checked, copied and compared in one place.

import type { Algorithm } from "./algorithm.ts";
import { describe, kindOf, parameterBytes } from "./input.ts";

/** Checks one parameter and returns a private copy. `what` starts the error message. */
export type Check<Value> = (value: unknown, what: string) => Value;

/** A parameter's default, and its check. */
export type Parameter<Value> = readonly [initial: Value, check: Check<Value>];

/** What {@linkcode parameterized} adds to an algorithm. */
export interface Variable<Made> extends Pick<Algorithm, "parameterNames"> {
  parameters(): Record<string, unknown>;
  vary(given: Record<string, unknown>): Made & Variable<Made>;
}

/**
 * Makes the default variant of an algorithm that has parameters. `make` is
 * called again, with checked values, for each variant that `with` asks for.
 */
export function parameterized<Values extends object, Made extends Algorithm>(
  table: { [Key in keyof Values]: Parameter<Values[Key]> },
  make: (values: Values) => Made,
): Made & Variable<Made> {
  const rows = table as Record<string, Parameter<unknown>>;
  const parameterNames = Object.keys(rows).sort();
  const variant = (values: Record<string, unknown>): Made & Variable<Made> => {
    const made = make(values as Values);
    return Object.assign(made, {
      parameterNames,
      parameters: () =>
        Object.fromEntries(
          parameterNames.map((key) => [key, values[key]] as const)
            .filter(([key, value]) => `${value}` !== `${rows[key][0]}`),
        ),
      vary(given: Record<string, unknown>) {
        const next = { ...values };
        for (const key of parameterNames) {
          if (!(key in given)) continue;
          const what = `Cannot configure ${made.name}: "${key}"`;
          next[key] = rows[key][1](given[key], what);
        }
        return variant(next);
      },
    });
  };
  return variant(
    Object.fromEntries(parameterNames.map((key) => [key, rows[key][0]])),
  );
}

/** Reads an integer `number` from `min` to `max`. */
export function integer(min: number, max: number): Check<number> {
  return (value, what) => {
    if (typeof value !== "number") throw wrongKind(what, value, "a number");
    if (Number.isInteger(value) && value >= min && value <= max) {
      return value + 0;
    }
    throw outOfRange(what, value, min, max);
  };
}

/** Reads an unsigned `bigint` of up to `bits` bits, or a safe `number`. */
export function unsigned(bits: number): Check<bigint> {
  return (value, what) => {
    if (typeof value !== "number" && typeof value !== "bigint") {
      throw wrongKind(what, value, "a bigint or a number");
    }
    const max = (1n << BigInt(bits)) - 1n;
    if (typeof value === "number" && !Number.isSafeInteger(value)) {
      throw new RangeError(
        `${what} is ${value}, expected a safe integer, or a bigint from 0 to ${max}`,
      );
    }
    if (value < 0 || value > max) throw outOfRange(what, value, 0, max);
    return BigInt(value);
  };
}

/** The largest size of a parameter whose algorithm sets no limit: 512 MiB. */
export const MAX_PARAMETER = 536870912;

/** Reads any input of `min` to `max` bytes. A string is UTF-8. */
export function bytes(min: number, max = min): Check<Uint8Array> {
  return (value, what) => {
    if (Object(value) !== value && typeof value !== "string") {
      throw wrongKind(what, value, "bytes or a string");
    }
    const given = parameterBytes(value, what);
    const { length } = given;
    if (length >= min && length <= max) return new Uint8Array(given);
    const range = min === max ? min : `${min} to ${max}`;
    throw new RangeError(`${what} has ${length} bytes, expected ${range}`);
  };
}

/** Reads one of a few values. */
export function oneOf<const Value>(...choices: Value[]): Check<Value> {
  return (value, what) => {
    if (choices.includes(value as Value)) return value as Value;
    const ErrorType = typeof value === typeof choices[0]
      ? RangeError
      : TypeError;
    throw new ErrorType(
      `${what} is ${describe(value)}, expected one of ${
        choices.map(describe).join(", ")
      }`,
    );
  };
}

function wrongKind(what: string, value: unknown, wanted: string): TypeError {
  return new TypeError(`${what} is ${kindOf(value)}, expected ${wanted}`);
}

function outOfRange(
  what: string,
  value: number | bigint,
  min: number,
  max: number | bigint,
): RangeError {
  return new RangeError(
    `${what} is ${value}, expected an integer from ${min} to ${max}`,
  );
}
