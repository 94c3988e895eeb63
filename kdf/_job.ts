export { type Derivation as Job, wipe } from "./_derivation.ts";
export * from "./_run.ts";
