import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { U64 } from "../../_core/u64.ts";

describe("U64", () => {
  it("agrees with BigInt, also where carries run all the way", () => {
    const edges = [0n, 1n, 0x7fffffffn, 0x80000000n, 0xffffffffn, 0x9e3779b1n];
    const values = edges.flatMap((high) =>
      edges.map((low) => high << 32n | low)
    );
    const big = (x) => BigInt(x.high >>> 0) << 32n | BigInt(x.low >>> 0);
    const cut = (n) => BigInt.asUintN(64, n);
    for (const a of values) {
      for (const b of values) {
        const y = new U64(b), upper = new U64();
        assertEquals(big(new U64(a).add(y)), cut(a + b));
        assertEquals(big(new U64(a).sub(y)), cut(a - b));
        assertEquals(big(new U64(a).mul(y)), cut(a * b));
        assertEquals(big(new U64(a).mulWide(y, upper)), cut(a * b));
        assertEquals(big(upper), a * b >> 64n);
      }
      for (let n = 1n; n < 64n; n++) {
        const rotated = cut(a << n | a >> 64n - n);
        assertEquals(big(new U64(a).rotl(Number(n))), rotated);
        assertEquals(big(new U64(a).xorShift(Number(n))), a ^ a >> n);
      }
    }
  });
});
