// noble.js
import * as x from "@x/hash";
import { toNoble } from "@x/hash/adapters";
import * as kdf from "@x/hash/kdf/pbkdf2";

export const keccak_256 = toNoble(x.keccak256);
export const sha256 = toNoble(x.sha256);
export const sha512 = toNoble(x.sha512);

const ours = new Map([[sha256, x.sha256], [sha512, x.sha512]]);
const adapt = (derive) => (hash, password, salt, { c, dkLen = 32 }) =>
  derive(ours.get(hash), password, salt, { iterations: c, length: dkLen });
export const pbkdf2 = adapt(kdf.pbkdf2);
export const pbkdf2Async = adapt(kdf.pbkdf2Async);
