// The key derivation of `node:crypto`, declared here so that users need no Node
// types.

/** What this folder uses of the module. */
export interface NodeKdfs {
  pbkdf2Sync(...args: unknown[]): Uint8Array;
  pbkdf2(...args: unknown[]): void;
  scryptSync(...args: unknown[]): Uint8Array;
  scrypt(...args: unknown[]): void;
  argon2Sync(...args: unknown[]): Uint8Array;
  argon2(...args: unknown[]): void;
}
