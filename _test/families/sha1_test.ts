import { describeRows } from "../helpers/conformance.ts";
import { describeMonteCarlo } from "../helpers/monte_carlo.ts";
import { SHA1 } from "../table/sha1.ts";

describeRows("base", SHA1);
describeMonteCarlo(SHA1);
