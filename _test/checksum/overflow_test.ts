import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { execFileSync } from "node:child_process";
import { commandFor } from "../helpers/child.ts";

describe("a stack overflow in a checksum's first use", () => {
  it("spoils no shortcut, table or kept message", () => {
    const script = new URL("overflow_child.ts", import.meta.url);
    const { found, rolled, kept, overflows } = JSON.parse(
      execFileSync(...commandFor(script), { encoding: "utf8" }),
    );
    // The answers are those of the table of algorithms, and of the catalogue.
    const answers =
      "cbf43926 e3069283 995dc9bbdf1939fa 31c3 91e01de 32d153ff 44bc2cf5ad770999";
    assertEquals(found, answers.split(" ").map((hex) => [hex, hex]));
    assertEquals(rolled, "12bd9527");
    assertEquals(kept.filter((hex) => hex !== "00000000"), ["dccb0167"]);
    // Nine only reach the bottom of the stack. The rest cut into a use.
    assert(overflows > 9, `${overflows}`);
  });
});
