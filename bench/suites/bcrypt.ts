// bcrypt at cost 10, on the calling thread.

import bcryptjs from "bcryptjs";
import * as hashWasm from "hash-wasm";
import { bcrypt } from "../../kdf/bcrypt.ts";
import { addOn, hasWasm } from "../host.ts";
import { type Contest, sample } from "../race.ts";

const PASSWORD = "correct horse";
const SALT = sample(16);
const COST = 10;

export default function suite(): Contest[] {
  const head = `$2b$${COST}$${bcryptjs.encodeBase64(SALT, 16)}`;
  const options = { cost: COST, salt: SALT };
  const native = addOn("@node-rs/bcrypt");
  const shared = {
    group: "bcrypt, cost 10",
    // The libraries differ in the letter after "$2".
    settle: (text: unknown) => (text as string).slice(3),
  };
  const peers = { bcryptjs: () => bcryptjs.hashSync(PASSWORD, head) };
  const onWasm: Contest = {
    ...shared,
    name: "default engine",
    ours: () => bcrypt(PASSWORD, options),
    peers: {
      ...peers,
      "hash-wasm": () =>
        hashWasm.bcrypt({ password: PASSWORD, salt: SALT, costFactor: COST }),
    },
    limits: {
      "@node-rs/bcrypt": native &&
        (() => native.hashSync(PASSWORD, COST, SALT)),
    },
  };
  const onJs: Contest = {
    ...shared,
    name: "js",
    ours: () => bcrypt(PASSWORD, { ...options, engine: "js" }),
    peers,
  };
  return hasWasm ? [onWasm, onJs] : [onJs];
}
