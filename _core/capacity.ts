// Output that is too long for a string or an array. Each runtime has its own
// limits, and its own error for them.

import { attempt } from "./runtime.ts";

/** Returns what `make` gives. It must fail for no reason but the size. */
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
