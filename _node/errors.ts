// Errors with the codes that `node:crypto` gives them.

import { kindOf } from "../_core/input.ts";

/** Returns an error with the `code` that Node gives it. */
export function nodeError(
  type: ErrorConstructor,
  code: string,
  message: string,
): Error {
  return Object.assign(new type(message), { code });
}

/** Returns Node's error for an argument of the wrong kind. */
export function invalidType(
  action: string,
  argument: string,
  value: unknown,
  wanted: string,
): Error {
  return nodeError(
    TypeError,
    "ERR_INVALID_ARG_TYPE",
    `Cannot ${action}: "${argument}" is ${kindOf(value)}, expected ${wanted}`,
  );
}

/** Returns Node's error for a message that is used after its digest. */
export function finalized(action: string): Error {
  return nodeError(
    Error,
    "ERR_CRYPTO_HASH_FINALIZED",
    `Cannot ${action}: Digest already called`,
  );
}
