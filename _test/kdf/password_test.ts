import {
  assert,
  assertEquals,
  assertFalse,
  assertMatch,
  assertNotEquals,
  assertRejects,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  hashPassword,
  hashPasswordAsync,
  needsRehash,
  verifyPassword,
  verifyPasswordAsync,
} from "../../kdf/password.ts";

const PASSWORD = "pässword";
const CHEAP = { memory: 64, iterations: 1 };
const TAIL = "$c2FsdHNhbHQ$hdOCkfYHTj0inTmhuQhoZlVQ3N/UnQ5yjkawWQaIZAo";
/** Of the password "pw". */
const SMALL = `$argon2id$v=19$m=64,t=1,p=1${TAIL}`;

/** What the first release writes with this salt. argon2-cffi writes the same. */
const FIRST =
  "$argon2id$v=19$m=19456,t=2,p=1$MDEyMzQ1Njc4OWFiY2RlZg$tmg8kTzmJLkguc2kOGId3nFi6amvRKU5PrSeYJW6QRk";

/** Users have strings like these in their databases: never change or drop one. */
const STORED = {
  "the first release": [FIRST],
  "argon2-cffi 25.1": [
    "$argon2d$v=19$m=100,t=2,p=3$MDEyMzQ1Njc4OWFiY2RlZg$wLnwNfBQ1hkXNdn8KM49GuZ8e0Xithgj",
    "$argon2i$v=16$m=100,t=2,p=3$MDEyMzQ1Njc4OWFiY2RlZg$Uqrm2STiyk3C4prL7SnvbB/ngE4gr9D0",
    "$argon2id$v=16$m=100,t=2,p=3$MDEyMzQ1Njc4OWFiY2RlZg$lBP28w5CX9M5bxW4hhZVt2YUyKmPwVYO",
  ],
  "argon2 0.45 from npm": [
    "$argon2id$v=19$m=1024,t=2,p=4,data=dXNlciA3$MHPk92cLg2S8MDocmclbHw$loCqezksKRrh/I4LZNEXTs3DjCFZsJtb2bk/wkbE5tI",
  ],
  "Passlib 1.7": [
    "$pbkdf2$100$....//vvvv/7777/..../w$A2UXwjw4VdvmCXJ1VRrPKXTXD04",
    "$pbkdf2-sha256$100$....//vvvv/7777/..../w$JO0Hk3iS84l27vtSzJNtHNWu8axlaDrcE6UPdmOdP14",
    "$pbkdf2-sha512$100$....//vvvv/7777/..../w$ZqwhE5N53k5fwUDc2dKPdvPNfbpmS6jZ6G.6ii3ceepzql/w1NaAxrMKZtSxXKwvNib4Raiq6/sn9Fyx/P/6Ug",
    "$scrypt$ln=6,r=8,p=2$++++//vvvv/7777/++++/w$we+1z+SWEcvkwaOGVb5HSdrgfo3WE7SoqhQv5dhhYjg",
  ],
  "@phc/pbkdf2 1.1": [
    "$pbkdf2-sha1$i=100$/7LUeBxeZ3I+MEpTvOgd/w$e69K0BiAu0xLqGjhf5tcWmTY1Q4",
    "$pbkdf2-sha256$i=100$/kkJ9WIW3oz47R5VJVDp6Q$ccW7Y364o/km/HMl2SPGk0GGnwH+tKL4HpL5cDAb41E",
    "$pbkdf2-sha512$i=100$XE2vuc6WT0fO6TjePb33gw$plNdvb0pRSapEjhbvAiNaVp/IDvwc1VfEiVAKvi1xHSH2OV9beYpUwcYf7zTiYHiDk5g2ie7KJNSFkUKvpJ9Gw",
  ],
  "@adonisjs/hash 10.1": [
    "$scrypt$n=64,r=8,p=1$gFH/Z/egFWMwIG6O9FERrg$0sKKeFRnPYtNd46IrCeDoDIzU9Z3BAJovNOwXJmwoGY/A9OogvfLvcV4OWQJdUcsnCw7WSLbV04fS7j3EsXmLA",
  ],
};

describe("hashPassword()", () => {
  it("writes Argon2id with OWASP's settings", async () => {
    const options = { salt: "0123456789abcdef" };
    assertEquals(hashPassword(PASSWORD, options), FIRST);
    assertEquals(await hashPasswordAsync(PASSWORD, options), FIRST);
    assertEquals(hashPassword("pw", { ...CHEAP, salt: "saltsalt" }), SMALL);
  });

  it("writes each variant as argon2-cffi does", async () => {
    for (
      const [variant, hash] of [
        ["argon2i", "QIg2hTOeOy4sDWEr78oTc23jfWVQfDW+S3RH7s1ByO4"],
        ["argon2d", "4v29bfeps7prT/LfCmjhIEq6IAM+vvm0dgKAEN86IeA"],
      ]
    ) {
      const options = { ...CHEAP, salt: "saltsalt", variant };
      const stored = `$${variant}$v=19$m=64,t=1,p=1$c2FsdHNhbHQ$${hash}`;
      assertEquals(hashPassword("pw", options), stored);
      assertEquals(await hashPasswordAsync("pw", options), stored);
    }
    assertThrows(
      () => hashPassword("p", { variant: "d" }),
      TypeError,
      "variant",
    );
  });

  it("draws a new salt of 16 bytes each time", () => {
    const [a, b] = [hashPassword("", CHEAP), hashPassword("", CHEAP)];
    assertMatch(a, /^\$argon2id\$v=19\$m=64,t=1,p=1\$[\w+/]{22}\$[\w+/]{43}$/);
    assertNotEquals(a, b);
    assert(verifyPassword("", a) && verifyPassword("", b));
  });

  it("names a bad password or option", async () => {
    assertThrows(() => hashPassword(undefined), TypeError, '"password"');
    assertThrows(() => hashPassword("p", 10), TypeError, "options");
    assertThrows(() => hashPassword("p", { cost: 10 }), TypeError, "cost");
    assertThrows(() => hashPassword("p", { memory: 7 }), RangeError, "8 to");
    assertThrows(() => hashPassword("p", { salt: "" }), RangeError, "8 to 64");
    await assertRejects(() => hashPasswordAsync(null), TypeError, '"password"');
  });
});

describe("verifyPassword()", () => {
  for (const [writer, strings] of Object.entries(STORED)) {
    it(`opens the strings of ${writer}`, async () => {
      for (const stored of strings) {
        assertStrictEquals(verifyPassword(PASSWORD, stored), true);
        assertStrictEquals(verifyPassword("password", stored), false);
        assertStrictEquals(await verifyPasswordAsync(PASSWORD, stored), true);
        assertStrictEquals(await verifyPasswordAsync("", stored), false);
      }
    });
  }

  it("takes parameters in any order, no version, padding and no password", () => {
    for (const list of ["m=64,t=1,p=1", "m=64,p=1,t=1", "p=1,t=1,m=64"]) {
      assert(verifyPassword("pw", `$argon2id$v=19$${list}${TAIL}`));
    }
    assert(verifyPassword("pw", SMALL.replace("bHQ", "bHQ=") + "="));
    const [, old] = STORED["argon2-cffi 25.1"];
    assert(verifyPassword(PASSWORD, old.replace("$v=16", "")));
    assertFalse(verifyPassword(PASSWORD, old.replace("v=16", "v=19")));
    assert(verifyPassword(
      "",
      "$argon2id$v=19$m=100,t=2,p=3$MDEyMzQ1Njc4OWFiY2RlZg$R7kOsgAziMx+YGa68EypH8NbiEL42Xjh",
    ));
  });

  it("reads a keyid, which is no part of the hash", () => {
    const secret = "pepper";
    const stored = hashPassword("pw", { ...CHEAP, secret })
      .replace("p=1", "p=1,keyid=AQID");
    assert(verifyPassword("pw", stored, { secret }));
    assertFalse(needsRehash(stored, CHEAP));
    assert(verifyPassword("pw", SMALL.replace("p=1", "p=1,keyid=AQ,data=")));
  });

  it("looks past the padding of a column", () => {
    for (const fill of [" ", "\0"]) {
      assert(verifyPassword("pw", SMALL.padEnd(2000, fill)));
      assertFalse(needsRehash(FIRST.padEnd(255, fill)));
    }
  });

  it("verifies a hash of 4 bytes, and cannot tell it from one that was cut", () => {
    // From argon2-cffi.
    assert(
      verifyPassword("pw", "$argon2id$v=19$m=64,t=1,p=1$c2FsdHNhbHQ$s19rXw"),
    );
    assertStrictEquals(verifyPassword("pw", SMALL.slice(0, -35)), false);
  });

  it("needs no TextEncoder, atob or btoa", () => {
    const strings = Object.values(STORED).slice(1).flat();
    const names = ["TextEncoder", "atob", "btoa"];
    const kept = names.map((name) =>
      Object.getOwnPropertyDescriptor(globalThis, name)
    );
    try {
      for (const name of names) delete globalThis[name];
      for (const stored of strings) assert(verifyPassword(PASSWORD, stored));
    } finally {
      names.forEach((name, i) =>
        Object.defineProperty(globalThis, name, kept[i])
      );
    }
  });

  it("holds PBKDF2 to the length that it states", () => {
    const [, stored] = STORED["@phc/pbkdf2 1.1"];
    assert(verifyPassword(PASSWORD, stored.replace("i=100", "i=100,l=32")));
    assertThrows(
      () => verifyPassword(PASSWORD, stored.replace("i=100", "i=100,l=64")),
      SyntaxError,
      '"l"',
    );
  });

  it("needs the secret that a string was made with", () => {
    const secret = "pepper";
    for (
      const stored of [
        hashPassword(PASSWORD, { ...CHEAP, secret }),
        // From argon2 0.45 on npm.
        "$argon2id$v=19$m=1024,t=2,p=4$hbqQBKsaniAdl1nGwXfVXA$1GiRMB0jEFu3ZbOMVnkGsmaTehZn3ozt9iyxH4eQwjk",
      ]
    ) {
      assert(verifyPassword(PASSWORD, stored, { secret }));
      assertFalse(verifyPassword(PASSWORD, stored));
    }
    assertThrows(
      () => verifyPassword(PASSWORD, STORED["Passlib 1.7"][0], { secret }),
      TypeError,
      "secret",
    );
  });

  it("throws SyntaxError on a malformed string, and does not repeat it", async () => {
    const changed = (from, to) => SMALL.replace(from, to);
    for (
      const [stored, cause] of [
        ["", "does not start"],
        ["hunter2", "does not start"],
        [` ${SMALL}`, "does not start"],
        [changed("argon2id", "hunter2"), "does not start"],
        ["$y$j9T$hunter$hash", "yescrypt is not supported"],
        ["$argon2id", "a salt and a hash"],
        [`${SMALL}$`, "a salt and a hash"],
        [`${SMALL}\n`, "hash is not base64"],
        [SMALL + "A".repeat(1000), "1024 characters"],
        [changed(/[^$]*$/, ""), "hash has 0 bytes"],
        [changed("c2FsdHNhbHQ", "c2FsdA"), "salt has 4 bytes"],
        [changed("v=19", "v=20"), "version"],
        [changed(",p=1", ""), 'lacks "p"'],
        [changed("p=1", "p=1,t=1"), '"t" twice'],
        [changed("p=1", "p=1,hunter=2"), "other than"],
        [changed("p=1", "p=1,keyid=*"), "keyid is not base64"],
        [changed("p=1", "p=9"), '"m" is not an integer from 72'],
        ...["0", "-1", "01", "1e3", "0x1", "1.0", "", " 1", "4294967296"].map((
          t,
        ) => [changed("t=1", `t=${t}`), '"t" is not']),
        [`$scrypt$n=63,r=8,p=1${TAIL}`, "power of two"],
        [`$scrypt$n=4,ln=2,r=8,p=1${TAIL}`, "other than"],
        [`$scrypt$v=19$ln=2,r=8,p=1${TAIL}`, "a salt and a hash"],
        ["$scrypt$ln=2,r=8,p=1$c2FsdA$AA", "hash has 1 bytes"],
        ["$pbkdf2$1$c2FsdA$", "hash has 0 bytes"],
        [`$pbkdf2$0${TAIL}`, '"i" is not'],
      ]
    ) {
      const { message } = assertThrows(
        () => verifyPassword("pw", stored),
        SyntaxError,
        cause,
      );
      assertFalse(message.includes("hunter"));
      assertThrows(() => needsRehash(stored), SyntaxError, cause);
      await assertRejects(
        () => verifyPasswordAsync("pw", stored),
        SyntaxError,
        cause,
      );
    }
    assertThrows(() => verifyPassword("pw", null), TypeError, "Null");
    assertThrows(() => verifyPassword(undefined, SMALL), TypeError, "password");
    assertThrows(() => verifyPassword(SMALL, "pw"), SyntaxError);
  });

  it("never accepts a wrong password for a string that was cut short", () => {
    for (const stored of Object.values(STORED).slice(1).flat()) {
      for (let end = 0; end < stored.length; end++) {
        let outcome;
        try {
          outcome = verifyPassword("wrong", stored.slice(0, end));
        } catch (error) {
          outcome = error.name;
        }
        assert(outcome === false || outcome === "SyntaxError");
      }
    }
  });

  it("refuses a string that asks for too much", () => {
    for (
      const [head, limit] of [
        ["argon2id$v=19$m=2097153,t=1,p=1", "maxMemory"],
        ["argon2id$v=19$m=4294967295,t=1,p=1", "maxMemory"],
        ["argon2id$v=19$m=8,t=4294967295,p=1", "maxWork"],
        ["argon2id$v=19$m=2097152,t=1,p=262144", "maxWork"],
        ["scrypt$ln=63,r=1,p=1", "maxMemory"],
        ["scrypt$ln=1,r=4294967295,p=1", "maxMemory"],
        ["scrypt$ln=14,r=8,p=1000", "maxWork"],
        ["scrypt$ln=1,r=1,p=8000000", "maxWork"],
        ["pbkdf2-sha256$i=16777217", "maxWork"],
        ["pbkdf2$10000000", "maxWork"],
      ]
    ) {
      assertThrows(
        () => verifyPassword("pw", `$${head}${TAIL}`),
        RangeError,
        `"${limit}" is`,
      );
    }
  });

  it("takes other limits", () => {
    assert(verifyPassword("pw", SMALL, { maxMemory: 64, maxWork: 128 }));
    for (
      const options of [{ maxMemory: 63 }, { maxWork: 127 }, { maxWork: NaN }]
    ) {
      assertThrows(
        () => verifyPassword("pw", SMALL, options),
        RangeError,
        Object.keys(options)[0],
      );
    }
  });
});

describe("needsRehash()", () => {
  const costing = (list) => FIRST.replace("m=19456,t=2,p=1", list);

  it("is false for the current cost, and for a higher one", () => {
    assertFalse(needsRehash(FIRST));
    assertFalse(needsRehash(costing("m=65536,t=3,p=4")));
    assertFalse(needsRehash(costing("m=2097152,t=1,p=4")));
    assertFalse(needsRehash(hashPassword("", CHEAP), CHEAP));
  });

  it("is true for any variant but the one that is asked for", () => {
    const argon2d = FIRST.replace("argon2id", "argon2d");
    assertFalse(needsRehash(argon2d, { variant: "argon2d" }));
    assert(needsRehash(argon2d, { variant: "argon2d", iterations: 3 }));
    assert(needsRehash(argon2d, { variant: "argon2i" }));
    assert(needsRehash(FIRST, { variant: "argon2d" }));
    assertThrows(
      () => needsRehash(FIRST, { variant: 2 }),
      TypeError,
      "variant",
    );
  });

  it("is true for anything weaker", () => {
    for (
      const stored of [
        costing("m=19455,t=9,p=1"),
        costing("m=19456,t=1,p=1"),
        FIRST.replace("v=19", "v=16"),
        FIRST.replace("argon2id", "argon2i"),
        SMALL.replace("m=64,t=1", "m=19456,t=2"),
        ...STORED["Passlib 1.7"],
      ]
    ) {
      assert(needsRehash(stored), stored);
    }
    assert(needsRehash(FIRST, { iterations: 3 }));
    assert(needsRehash(FIRST, { parallelism: 2 }));
    assertThrows(
      () => needsRehash(FIRST, { memory: NaN }),
      RangeError,
      "memory",
    );
  });
});
