// The checks that every row of the table inherits, on every engine it has.

import { assert, assertEquals, assertThrows } from "@std/assert";
import { encodeHex } from "@std/encoding";
import { describe, it } from "@std/testing/bdd";
import { golden } from "./golden.ts";
import { seeded } from "./random.ts";
import { itWithShared } from "./vectors.ts";

/** Hashes `chunks` with one update each. */
export function digestOf(hash, chunks, options?) {
  const state = hash.create(options);
  for (const chunk of chunks) hash.update(state, chunk);
  return hash.digest(state);
}

/** Cuts bytes or text into pieces whose sizes span several powers of two. */
export function chunked(random, data) {
  const chunks = [];
  for (let at = 0; at < data.length; at += chunks.at(-1).length) {
    chunks.push(data.slice(at, at + random.below(2 << random.below(15))));
  }
  return chunks;
}

/** The hash itself, then the hash pinned to each engine that works here. */
export function onEachEngine(hash) {
  return [hash, ...hash.engines().map((engine) => hash.with({ engine }))];
}

/**
 * Registers the checks for `rows`. `group` names the file of their golden states,
 * which several families may share: a state stays where it was first recorded.
 */
export function describeRows(group, rows) {
  for (const row of rows) {
    describe(row.label ?? row.hash.name, () => {
      checkAnswers(row);
      checkChunking(row);
      checkStates(group, row);
    });
  }
}

function checkAnswers({ hash, known, vectors, engines = ["js"] }) {
  it("gives the known answers on each of its engines", () => {
    const sizes = known.map(([message]) => message.length);
    assert(Math.max(...sizes) > 2 * hash.blockSize, "No answer is long enough");
    for (const engine of engines) {
      assert(hash.engines().includes(engine), engine);
    }
    for (const pinned of onEachEngine(hash)) {
      for (const [message, hex] of known) {
        assertEquals(pinned.hex(message), hex);
        assertEquals(encodeHex(pinned.hash(message)), hex);
        assertEquals(digestOf(pinned, [message]), hex);
        assertEquals(hex.length, 2 * pinned.digestSize);
        for (const margin of ["", "ffffff"]) {
          const target = new Uint8Array(pinned.digestSize + margin.length).fill(
            255,
          );
          pinned.hashInto(message, target, margin.length / 2);
          assertEquals(encodeHex(target), margin + hex + margin);
        }
        if (pinned.value) {
          assertEquals(BigInt(pinned.value(message)), BigInt(`0x${hex}`));
        }
      }
    }
  });

  if (!vectors) return;
  itWithShared("passes the public vectors", () => {
    const cases = vectors();
    assert(cases.length > 0);
    for (const { hash: own = hash, message, digest } of cases) {
      for (const engine of own.engines()) {
        const what = `${message.length} bytes on ${engine}`;
        assertEquals(own.with({ engine }).hex(message), digest, what);
      }
    }
  });
}

/** `variants` are the hash on each engine, unless given. */
export function checkChunking({ hash, reference }, variants?) {
  // With no independent implementation, one call on `js` stands in for it.
  const expected = reference ?? hash.with({ engine: "js" }).hex;

  it("ignores a cut anywhere around the edges of blocks", () => {
    const edge = Math.max(hash.blockSize, 16);
    const input = seeded(1).bytes(2 * edge + 400);
    const whole = expected(input);
    const start = input.subarray(0, 2 * edge + 1);
    const prefixes = Array.from(
      start,
      (_, n) => expected(start.subarray(0, n)),
    );
    for (const pinned of variants ?? onEachEngine(hash)) {
      prefixes.forEach((digest, cut) => {
        const [head, tail] = [input.subarray(0, cut), input.subarray(cut)];
        assertEquals(pinned.hex(head), digest, `${cut} bytes`);
        assertEquals(digestOf(pinned, [head, tail]), whole, `Cut at ${cut}`);
        assertEquals(
          digestOf(pinned, [
            input.subarray(0, -cut - 1),
            input.subarray(-cut - 1),
          ]),
          whole,
          `Cut ${cut} from the end`,
        );
      });
    }
  });

  it("ignores random chunking of bytes and text", () => {
    const random = seeded(2);
    for (const size of [300, 1025, 5000, 16384, 35000]) {
      for (const data of [random.bytes(size), random.text(size >> 2)]) {
        const isText = typeof data === "string";
        const digest = expected(isText ? new TextEncoder().encode(data) : data);
        for (const pinned of variants ?? onEachEngine(hash)) {
          assertEquals(pinned.hex(data), digest, `${size} at once`);
          assertEquals(
            digestOf(pinned, chunked(random, data)),
            digest,
            `${size} in chunks`,
          );
        }
      }
    }
  });
}

function checkStates(group, { hash, label = hash.name }) {
  const message = seeded(3).bytes(3000);

  it("clones a state that then goes its own way", () => {
    for (const pinned of onEachEngine(hash)) {
      for (const cut of [0, 5, 2000]) {
        const state = pinned.create();
        pinned.update(state, message.subarray(0, cut));
        const copy = pinned.clone(state);
        pinned.update(state, message.subarray(cut));
        assertEquals(pinned.bytesHashed(copy), cut);
        assertEquals(pinned.bytesHashed(state), message.length);
        assertEquals(pinned.digest(copy), hash.hex(message.subarray(0, cut)));
        assertEquals(pinned.digest(state), hash.hex(message));
        assertThrows(() => pinned.update(state, "more"), TypeError, "finished");
      }
    }
  });

  const saveAt = (pinned, cut) => {
    const state = pinned.create({ resumable: true });
    for (const chunk of chunked(seeded(cut), message.subarray(0, cut))) {
      pinned.update(state, chunk);
    }
    return pinned.save(state);
  };
  const resume = (pinned, saved) => {
    const state = pinned.restore(saved);
    pinned.update(state, message.subarray(pinned.bytesHashed(state)));
    return pinned.digest(state);
  };

  it("saves the same bytes on every engine, and restores them on any", () => {
    for (const cut of [0, 1, hash.blockSize, 2 * hash.blockSize - 1, 2049]) {
      const saved = saveAt(hash, cut);
      for (const pinned of onEachEngine(hash)) {
        assertEquals(saveAt(pinned, cut), saved, `Saved at ${cut}`);
        assertEquals(
          resume(pinned, saved),
          hash.hex(message),
          `Restored at ${cut}`,
        );
      }
    }
  });

  it("opens its golden saved state", () => {
    const saved = golden(group, label, () => saveAt(hash, 1100));
    for (const pinned of onEachEngine(hash)) {
      assertEquals(resume(pinned, saved), hash.hex(message));
    }
  });
}
