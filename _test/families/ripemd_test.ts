import { describeRows } from "../helpers/conformance.ts";
import { RIPEMD } from "../table/ripemd.ts";

describeRows("base", RIPEMD);
