import { encode, sha1 } from "@x/hash";
import { hashValue } from "@x/hash/value";

export const objectHash = (value) => encode(hashValue(sha1, value), "hex");
