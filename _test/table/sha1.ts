// SHA-1. Known answers are from OpenSSL.

import { sha1 } from "../../sha1.ts";
import { opensslRow } from "./row.ts";

export const SHA1 = [
  opensslRow(
    sha1,
    "da39a3ee5e6b4b0d3255bfef95601890afd80709",
    "a9993e364706816aba3e25717850c26c9cd0d89d",
    "84983e441c3bd26ebaae4aa1f95129e5e54670f1",
    "8e7fd677f6da2e2f7ae92f64367dcbf423d7f042",
  ),
];
