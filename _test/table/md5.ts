// MD5. Known answers are from OpenSSL.

import { md5 } from "../../md5.ts";
import { opensslRow } from "./row.ts";

export const MD5 = [
  opensslRow(
    md5,
    "d41d8cd98f00b204e9800998ecf8427e",
    "900150983cd24fb0d6963f7d28e17f72",
    "8215ef0796a20bcaaae116d3876c664a",
    "b60b5c6644c049e58f5c485578634c1f",
  ),
];
