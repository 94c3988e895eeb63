/**
 * Checks data against the digest that was promised for it.
 *
 * @module
 */

export { MismatchError } from "./_core/mismatch.ts";
