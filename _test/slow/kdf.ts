import { assert, assertEquals } from "@std/assert";
import { encodeHex } from "@std/encoding";
import { describe, it } from "@std/testing/bdd";
import { argon2id } from "../../kdf/argon2.ts";
import { verifyPassword } from "../../kdf/password.ts";
import { itPassesVectors } from "../helpers/kdf_vectors.ts";

describe("key derivation at full size", () => {
  itPassesVectors({ slow: true });

  // Both values are from the reference implementation, through argon2-cffi 25.1.
  it("verifies RFC 9106's first choice, 2 GiB, within the default limits", () => {
    assert(
      verifyPassword(
        "pw",
        "$argon2id$v=19$m=2097152,t=1,p=4$MDEyMzQ1Njc4OWFiY2RlZg$ypTndY+xny+1+Ba8MpQn1fOSgWI9fT65CNevGNKH90I",
      ),
    );
  });

  it("reaches memory above 2^31 bytes on each engine", () => {
    for (const engine of ["js", "wasm"]) {
      const options = {
        memory: 2200000,
        iterations: 1,
        parallelism: 2,
        length: 16,
        engine,
      };
      assertEquals(
        encodeHex(argon2id("pw", "saltsalt", options)),
        "ecc1ad2eeba6438383ebcc70a4cb83fb",
      );
    }
  });
});
