// The globals of Node that the dependents use.

export { Buffer } from "buffer";
export { default as process } from "process";
