import { describeRows } from "../helpers/conformance.ts";
import { describeMonteCarlo } from "../helpers/monte_carlo.ts";
import { SHA2 } from "../table/sha2.ts";

describeRows("sha2", SHA2);
describeMonteCarlo(SHA2);
