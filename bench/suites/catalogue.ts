// The rate of every algorithm, and of each way to derive a key. Run without
// WebAssembly on `jsc` and on V8, it shows where JavaScriptCore gives up on a loop.

import { getHash, listHashes } from "../../extra/registry.ts";
import { argon2id } from "../../kdf/argon2.ts";
import { bcrypt } from "../../kdf/bcrypt.ts";
import { evpBytesToKey } from "../../kdf/evp.ts";
import { hkdf } from "../../kdf/hkdf.ts";
import { PasswordDeriveBytes } from "../../kdf/password_derive_bytes.ts";
import { pbkdf2 } from "../../kdf/pbkdf2.ts";
import { scrypt } from "../../kdf/scrypt.ts";
import { type Hash, sha1, sha256, sha512 } from "../../mod.ts";
import { hasWasm } from "../host.ts";
import { type Contest, sample, type Task } from "../race.ts";

/** The parameters that a hash requires. */
const NEEDS: Record<string, object> = {
  kmac128: { key: sample(32) },
  kmac256: { key: sample(32) },
};

/** Without WebAssembly, the runtime's own code is left out too. */
const PIN = hasWasm ? {} : { engine: "js" } as const;

function derivations(): Record<string, Task> {
  const [password, salt, length] = [sample(16), sample(16), 32];
  const [pinned1, pinned256, pinned512] = [sha1, sha256, sha512]
    .map((hash) => hash.with(PIN));
  const viaPbkdf2 = (hash: Hash) => () =>
    pbkdf2(hash, password, salt, { iterations: 500, length });
  const costs = { memory: 256, iterations: 1, parallelism: 1 };
  return {
    "pbkdf2-sha1, 500 iterations": viaPbkdf2(pinned1),
    "pbkdf2-sha256, 500 iterations": viaPbkdf2(pinned256),
    "pbkdf2-sha512, 500 iterations": viaPbkdf2(pinned512),
    "hkdf-sha256": () => hkdf(pinned256, password, { salt, length }),
    "PasswordDeriveBytes, 500 iterations": () =>
      new PasswordDeriveBytes(pinned1, password, salt, { iterations: 500 })
        .getBytes(length),
    "evpBytesToKey, 500 iterations": () =>
      evpBytesToKey(pinned256, password, { iterations: 500, length }),
    "bcrypt, cost 4": () => bcrypt("password", { cost: 4, salt, ...PIN }),
    "scrypt, N = 256, r = 8": () =>
      scrypt(password, salt, { N: 256, r: 8, p: 1, length, ...PIN }),
    "argon2id, 256 KiB": () =>
      argon2id(password, salt, { ...costs, length, ...PIN }),
  };
}

export default function catalogue(): Contest[] {
  const data = sample(16384);
  const hashes = listHashes().map((name) => {
    const hash: Hash = getHash(name).with({ ...NEEDS[name], ...PIN });
    const ours = () => hash.hash(data);
    return { group: "16 KiB", name, bytes: data.length, ours, peers: {} };
  });
  const keys = Object.entries(derivations())
    .map(([name, ours]) => ({ group: "A key", name, ours, peers: {} }));
  // The race warms up only the contests that hash bytes, so warm these up here.
  for (const { ours } of keys) for (let i = 0; i < 50; i++) ours();
  return [...hashes, ...keys];
}
