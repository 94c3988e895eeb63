// One clear error for output that is too long for a string or an array. Each
// runtime has its own limits, and its own error for them.

import { attempt } from "./runtime.ts";

/**
 * Returns the result of `make`. Any error from it is reported as a result that is
 * too long, so it must not be able to fail in another way.
 */
export function withinCapacity<Output>(
  action: string,
  make: () => Output,
): Output {
  const output = attempt(make);
  if (output !== undefined) return output;
  throw new RangeError(
    `Cannot ${action}: the result is longer than this runtime can hold`,
  );
}
