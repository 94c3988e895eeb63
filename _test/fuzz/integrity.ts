// What `verify` and `parseChecksums` are given. A sound text must give the
// verdict that it was written for, and none may pass data without its digest.
// Nor may any pass once one of the file's several digests is spoiled.

import assert from "node:assert/strict";
import { MismatchError, parseChecksums, verify } from "../../integrity.ts";
import { factsOf, FORMS, SPELLINGS } from "../helpers/list_forms.ts";
import { assertSpoiledFails } from "../helpers/spoiled_texts.ts";
import { ALGORITHMS, holdsDigest, TOKENS } from "./lists.ts";
import { mutateText, unlessRefused } from "./mutate.ts";

export async function tryInput(random, note) {
  if (!random.below(4)) {
    await assertSpoiledFails(random, note);
    return false;
  }
  const isRight = random.below(4) > 0;
  const facts = factsOf("a", isRight ? "abc" : "abd", random.pick(ALGORITHMS));
  const write = random.pick(random.below(2) ? SPELLINGS : Object.values(FORMS));
  const isSound = !random.below(6);
  const text = isSound
    ? write(facts)
    : mutateText(random, write(facts), TOKENS);
  note(JSON.stringify(text.slice(0, 400)));

  unlessRefused(/^Cannot parse checksums: /, () => [...parseChecksums(text)]);
  const options = random.below(2) ? { name: "a" } : undefined;
  const outcome = await verify(Uint8Array.of(97, 98, 99), text, options)
    .catch((error) => error);
  if (outcome instanceof MismatchError) {
    assert(!(isSound && isRight), "Wrongly failed");
  } else if (outcome instanceof Error) {
    assert(!isSound, outcome.message);
    assert(outcome instanceof SyntaxError, outcome.stack);
    assert.match(outcome.message, /^Cannot use the expected value: /);
    return false;
  } else {
    if (isSound) assert.deepEqual(outcome, { algorithm: facts.algorithm });
    assert(holdsDigest(text, outcome.algorithm, "abc"), "Wrongly passed");
  }
  return true;
}
