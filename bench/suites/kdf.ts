// Key derivation, at costs that are in real use. As on a busy server, Argon2
// and scrypt mostly find the wiped memory of their last call still uncollected.

import * as nobleArgon2 from "@noble/hashes/argon2.js";
import * as nobleHkdf from "@noble/hashes/hkdf.js";
import * as noblePbkdf2 from "@noble/hashes/pbkdf2.js";
import * as nobleScrypt from "@noble/hashes/scrypt.js";
import * as nobleLegacy from "@noble/hashes/legacy.js";
import * as nobleSha2 from "@noble/hashes/sha2.js";
import * as hashWasm from "hash-wasm";
import { argon2id } from "../../kdf/argon2.ts";
import { hkdf } from "../../kdf/hkdf.ts";
import { pbkdf2 } from "../../kdf/pbkdf2.ts";
import { scrypt } from "../../kdf/scrypt.ts";
import { sha1, sha256, sha512 } from "../../mod.ts";
import { addOn, hasWasm, nodeCrypto as crypto } from "../host.ts";
import { type Contest, sample } from "../race.ts";

const password = "correct horse battery staple";
const salt = sample(16);
const length = 32;
const given = {
  password,
  salt,
  hashLength: length,
  outputType: "binary",
} as const;

/** Argon2 is in `node:crypto` from Node 24.7, and in Bun. */
const { argon2Sync } = (crypto ?? {}) as {
  argon2Sync?(variant: string, parameters: object): Uint8Array;
};

function pbkdf2Contests(): Contest[] {
  const iterations = 100_000;
  return ([
    [sha1, hashWasm.createSHA1],
    [sha256, hashWasm.createSHA256],
    [sha512, hashWasm.createSHA512],
  ] as const).flatMap(([hash, create]): Contest[] => {
    const name = `pbkdf2-${hash.name}, 100,000 iterations`;
    const pinned = hash.with({ engine: "wasm" });
    const hashFunction = create();
    const size = Math.min(length, hash.digestSize);
    const options = { iterations, length: size };
    return [{
      group: "wasm",
      name,
      ours: () => pbkdf2(pinned, password, salt, options),
      peers: {
        "hash-wasm": () =>
          hashWasm.pbkdf2({
            ...given,
            hashLength: size,
            iterations,
            hashFunction,
          }),
      },
    }, {
      group: "default",
      name,
      ours: () => pbkdf2(hash, password, salt, options),
      peers: {
        "node:crypto": crypto &&
          (() =>
            crypto!.pbkdf2Sync(password, salt, iterations, size, hash.name)),
      },
    }];
  });
}

function scryptContests(): Contest[] {
  const name = "scrypt, N = 2^15, r = 8";
  const [N, r, p] = [2 ** 15, 8, 1];
  const options = { N, r, p, length };
  return [{
    group: "wasm",
    name,
    ours: () => scrypt(password, salt, { ...options, engine: "wasm" }),
    peers: {
      "hash-wasm": () =>
        hashWasm.scrypt({
          ...given,
          costFactor: N,
          blockSize: r,
          parallelism: p,
        }),
    },
  }, {
    group: "default",
    name,
    ours: () => scrypt(password, salt, options),
    peers: {
      "node:crypto": crypto &&
        (() =>
          crypto!.scryptSync(password, salt, length, {
            N,
            r,
            p,
            maxmem: 2 ** 26,
          })),
    },
  }];
}

function argon2Contests(): Contest[] {
  const name = "argon2id, 64 MiB, 3 passes";
  const [memory, iterations, parallelism] = [65536, 3, 1];
  const options = { memory, iterations, parallelism, length };
  const rust = addOn("@node-rs/argon2");
  return [{
    group: "wasm",
    name,
    ours: () => argon2id(password, salt, { ...options, engine: "wasm" }),
    peers: {
      "hash-wasm": () =>
        hashWasm.argon2id({
          ...given,
          memorySize: memory,
          iterations,
          parallelism,
        }),
    },
  }, {
    group: "default",
    name,
    ours: () => argon2id(password, salt, options),
    peers: {
      "node:crypto": argon2Sync && (() =>
        argon2Sync("argon2id", {
          message: password,
          nonce: salt,
          memory,
          passes: iterations,
          parallelism,
          tagLength: length,
        })),
    },
    limits: {
      "@node-rs/argon2": rust &&
        (() =>
          rust.hashRawSync(password, {
            salt,
            memoryCost: memory,
            timeCost: iterations,
          })),
    },
  }];
}

/** Where WebAssembly is refused. The costs are lower, to keep the run short. */
function jsContests(): Contest[] {
  const engine = "js";
  const pbkdf2s = ([
    [sha1, nobleLegacy.sha1],
    [sha256, nobleSha2.sha256],
    [sha512, nobleSha2.sha512],
  ] as const).map(([hash, theirs]): Contest => {
    const pinned = hash.with({ engine }), c = 2000;
    return {
      group: engine,
      name: `pbkdf2-${hash.name}, 2,000 iterations`,
      ours: () => pbkdf2(pinned, password, salt, { iterations: c, length }),
      peers: {
        noble: () =>
          noblePbkdf2.pbkdf2(theirs, password, salt, { c, dkLen: length }),
      },
    };
  });
  return [...pbkdf2s, {
    group: engine,
    name: "scrypt, N = 2^12, r = 8",
    ours: () => scrypt(password, salt, { N: 4096, r: 8, p: 1, length, engine }),
    peers: {
      noble: () =>
        nobleScrypt.scrypt(password, salt, {
          N: 4096,
          r: 8,
          p: 1,
          dkLen: length,
        }),
    },
  }, {
    group: engine,
    name: "argon2id, 2 MiB, 2 passes",
    ours: () =>
      argon2id(password, salt, {
        memory: 2048,
        iterations: 2,
        parallelism: 1,
        length,
        engine,
      }),
    peers: {
      noble: () =>
        nobleArgon2.argon2id(password, salt, {
          m: 2048,
          t: 2,
          p: 1,
          dkLen: length,
        }),
    },
  }];
}

function hkdfContest(): Contest {
  const [key, info] = [sample(32), sample(8)];
  return {
    group: "default",
    name: "hkdf-sha256, 32 bytes",
    ours: () => hkdf(sha256, key, { salt, info, length }),
    peers: {
      "node:crypto": crypto &&
        (() => crypto!.hkdfSync("sha256", key, salt, info, length)),
      noble: () => nobleHkdf.hkdf(nobleSha2.sha256, key, salt, info, length),
    },
  };
}

export default (): Contest[] => [
  ...hasWasm
    ? [...pbkdf2Contests(), ...scryptContests(), ...argon2Contests()]
    : [],
  hkdfContest(),
  ...jsContests(),
];
