import { describeRows } from "../helpers/conformance.ts";
import { MD5 } from "../table/md5.ts";

describeRows("base", MD5);
