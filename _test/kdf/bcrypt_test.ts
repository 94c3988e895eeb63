import {
  assert,
  assertEquals,
  assertFalse,
  assertMatch,
  assertNotEquals,
  assertRejects,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import bcryptjs from "bcryptjs";
import { bcrypt, bcryptAsync } from "../../kdf/bcrypt.ts";
import {
  setWorkLimits,
  verifyPassword,
  verifyPasswordAsync,
} from "../../kdf/password.ts";
import { seeded } from "../helpers/random.ts";
import { spyOnWorkers } from "../helpers/worker_spy.ts";

const SALT = "0123456789abcdef";

function theirs(password, cost = 4, salt = new TextEncoder().encode(SALT)) {
  const head = `$2b$${`${cost}`.padStart(2, "0")}$`;
  return bcryptjs.hashSync(password, head + bcryptjs.encodeBase64(salt, 16));
}

describe("bcrypt()", () => {
  for (const engine of ["js", "wasm"]) {
    it(`writes what bcryptjs does, at every length (${engine})`, () => {
      const random = seeded(1);
      for (let size = 0; size <= 72; size++) {
        const salt = random.bytes(16);
        const wide = random.pick(["", "é", "汉", "😀"]).repeat(size >> 3);
        const rest = size - new TextEncoder().encode(wide).length;
        const ascii = random.bytes(rest).map((byte) => 1 + byte % 127);
        const password = wide + String.fromCharCode(...ascii);
        assertEquals(
          bcrypt(password, { cost: 4, salt, engine }),
          theirs(password, 4, salt),
        );
      }
    });

    it(`has an asynchronous twin (${engine})`, async () => {
      const password = new TextEncoder().encode("pw");
      const stored = bcryptAsync(password, { cost: 10, salt: SALT, engine });
      password.fill(0);
      assertEquals(await stored, theirs("pw", 10));
    });

    it(`can be stopped at the highest cost (${engine})`, async () => {
      const controller = new AbortController();
      const { signal } = controller;
      const onProgress = () => controller.abort(new URIError("Stopped"));
      await assertRejects(
        () => bcryptAsync("pw", { cost: 31, engine, signal, onProgress }),
        URIError,
      );
      assertEquals(bcrypt("pw", { cost: 4, salt: SALT, engine }), theirs("pw"));
    });
  }

  it("runs in a worker, which it wipes, unless the limits allow none", async () => {
    const stored = theirs("pw");
    const check = async (threads) => {
      setWorkLimits({ threads });
      assertEquals(await bcryptAsync("pw", { cost: 4, salt: SALT }), stored);
      assert(await verifyPasswordAsync("pw", stored));
    };
    await spyOnWorkers(async (workers) => {
      await check(0);
      assertEquals(workers, []);
      await check(1);
      assertEquals(workers.map((w) => [w.steps, w.isWiped]), [[2 * 16, true]]);
      await check(0);
    }).finally(() => setWorkLimits({ threads: 2 }));
  });

  it("draws a new salt each time", () => {
    const [a, b] = [bcrypt("pw", { cost: 4 }), bcrypt("pw", { cost: 4 })];
    assertMatch(a, /^\$2b\$04\$[./A-Za-z\d]{53}$/);
    assertNotEquals(a, b);
    assert(bcryptjs.compareSync("pw", a) && verifyPassword("pw", b));
  });

  it("refuses a password that other libraries would cut", async () => {
    for (
      const [password, cause] of [
        ["a".repeat(73), "more than 72 bytes"],
        ["é".repeat(37), "more than 72 bytes"],
        ["a\0b", "a NUL"],
        [Uint8Array.of(0), "a NUL"],
      ]
    ) {
      assertThrows(() => bcrypt(password, { cost: 4 }), RangeError, cause);
      await assertRejects(
        () => bcryptAsync(password, { cost: 4 }),
        RangeError,
        cause,
      );
    }
  });

  it("names a bad argument", () => {
    for (
      const [options, Kind, cause] of [
        [undefined, TypeError, '"cost"'],
        [10, TypeError, "options"],
        [{ cost: 3 }, RangeError, "4 to 31"],
        [{ cost: 32 }, RangeError, "4 to 31"],
        [{ cost: 4, rounds: 4 }, TypeError, "rounds"],
        [{ cost: 4, salt: bcryptjs.genSaltSync() }, RangeError, '"salt"'],
        [{ cost: 4, engine: "native" }, TypeError, "engine"],
      ]
    ) assertThrows(() => bcrypt("pw", options), Kind, cause);
    assertThrows(() => bcrypt(undefined, { cost: 4 }), TypeError, '"password"');
    assertThrows(() => bcrypt("pw", { cost: 4 }, () => {}), TypeError, "extra");
  });
});

describe("verifyPassword() on bcrypt", () => {
  it("cuts at 72 bytes, also inside a character, as bcryptjs did", () => {
    for (const password of ["a".repeat(300), `a${"é".repeat(40)}`]) {
      const stored = theirs(password);
      assert(verifyPassword(password, stored));
      assert(verifyPassword(`${password}more`, stored));
      const bytes = new TextEncoder().encode(password);
      assert(verifyPassword(bytes.subarray(0, 72), stored));
      assertFalse(verifyPassword(bytes.subarray(0, 71), stored));
    }
  });

  it("hashes a NUL and what follows it, as bcryptjs did", () => {
    const stored = theirs("a\0b");
    assert(verifyPassword("a\0b", stored));
    assertFalse(verifyPassword("a\0c", stored));
    assertFalse(verifyPassword("a", stored));
  });

  it("drops the spare bits of a salt, as bcryptjs does", () => {
    const stored = theirs("pw");
    const odd = `${stored.slice(0, 28)}f${stored.slice(29)}`;
    assertNotEquals(odd, stored);
    assertEquals(bcryptjs.hashSync("pw", odd.slice(0, 29)), stored);
    assert(verifyPassword("pw", odd));
  });
});
