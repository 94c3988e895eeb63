import { toNodeHash } from "@x/hash/adapters";
import { md4 } from "@x/hash/extra/md4";

export const output = { hashFunction: toNodeHash(md4) };
