// The digests of a whole source, for `stream.ts` and the pool.

import type { Hasher } from "../_core/hasher.ts";
import type { Bytes } from "../_core/types.ts";
import { pump } from "./pump.ts";
import { openSource, sizedOf, sizeOf } from "./reader.ts";
import { States } from "./sinks.ts";
import { digestWithSubtle, suitsSubtle } from "./subtle.ts";
import type { StreamOptions } from "./types.ts";

/** Checks a source, and returns a digest for each hasher. */
export async function digestSource(
  hashers: readonly Hasher[],
  source: unknown,
  options: StreamOptions,
  action: string,
): Promise<Bytes[]> {
  const sized = sizedOf(source, action);
  if (sized && suitsSubtle(hashers, sizeOf(sized))) {
    return await digestWithSubtle(hashers, sized, sizeOf(sized), options);
  }
  const states = new States(hashers);
  await pump(openSource(sized ?? source, action), states, options);
  return states.finish();
}
