// A configuration as a TypeScript project writes it. It is only type-checked.

import { toNodeHash } from "@x/hash/adapters";
import { md4 } from "@x/hash/extra/md4";
import type { Hash } from "@x/hash/node";
import type { Configuration } from "webpack";

const Md4 = toNodeHash(md4);

export const config: Configuration = { output: { hashFunction: Md4 } };

export const AsNode: new () => Hash = Md4;
export const bytes: Buffer = new Md4().update("61", "hex").copy().digest();

// @ts-expect-error: The types are not `any`.
new Md4().update(5);
