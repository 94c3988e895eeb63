// Writes texts that give several digests for a file with an odd name, and spoils
// one of those digests. A property test and the fuzzer share it.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { MismatchError, verify } from "../../integrity.ts";
import { digestOf, factsOf, FORMS } from "./list_forms.ts";

const ALGORITHMS = ["md5", "sha1", "sha256", "sha384", "sha512"];
const LIKE_DIGEST = digestOf("md5", "a name");
/** Prose can tell these from its other words. */
const NAMES_IN_PROSE = [
  "a.iso",
  "app-1.0.js",
  "lib-linux",
  "sha1-tool.js",
  "7z-2401.exe",
  "é汉.bin",
  `app-${LIKE_DIGEST}.js`,
];
const NAMES = [
  ...NAMES_IN_PROSE,
  "2024 01 b.iso",
  "#1 hit.mp3",
  ";x",
  "x (1) = y",
  "deadbeef",
  LIKE_DIGEST,
];

/** Each writes all the digests of one file. */
const PROSE = [
  (all) => `${all[0].name}\n${all.map((f) => `${f.tag}: ${f.hex}`).join("\n")}`,
  (all) => all.map((f) => `${f.name}: ${f.hex}`).join("\n"),
  (all) => all.map((f) => `${f.name}  ${f.algorithm}-${f.base64}`).join("\n"),
  (all) => `| ${all[0].name} | ${all.map((f) => f.hex).join(" | ")} |`,
  (all) =>
    `${all[0].name} (${all.map((f) => `${f.tag} - ${f.hex}`).join(", ")})`,
];

/** Each writes the digests of one file on one line of a list. */
const JOINED = [
  (all) => `${all.map((f) => f.hex).join("  ")}  ${all[0].name}`,
  (all) => `${all[0].name}  ${all.map((f) => f.hex).join("  ")}`,
  (all) =>
    `${all.map((f) => `${f.algorithm}:${f.hex}`).join("  ")}  ${all[0].name}`,
];

/** Each writes digests with no name, of which no standard passes over any. */
const NAMELESS = [
  (all) => all.map((f) => `${f.tag}=${f.hex}`).join("; "),
  (all) => all.map((f) => `${f.algorithm}=${f.hex}`).join(", "),
  (all) => all.map((f) => `${f.algorithm}:${f.hex}`).join("  "),
  (all) => all.map((f) => `${f.tag}: ${f.hex}`).join("\n"),
  (all) => all.map((f) => `Checksum (${f.tag}): ${f.hex}`).join("\n"),
  (all) => all.map((f) => `The ${f.tag} hash is ${f.hex}.`).join(" "),
  (all) => all.map((f) => `${f.hex} (${f.tag})`).join("\n"),
];

/** Takes `count` different members of a list. */
function sample(random, list, count) {
  const rest = [...list];
  return Array.from(
    { length: count },
    () => rest.splice(random.below(rest.length), 1)[0],
  );
}

/** Whether a form has a way to write a name. */
function canWrite(title, name) {
  if (title === "Gentoo") return !name.includes(" ");
  // To coreutils, a line that starts with a digest's shape has its name second.
  const isNameFirst = /^(rhash( --sfv|,)|joined 1)/.test(title);
  if (isNameFirst) return name !== LIKE_DIGEST && name !== "deadbeef";
  // A second digest before such a name would be a third.
  return !title.startsWith("joined") || name !== LIKE_DIGEST;
}

/** Returns a file's name, its algorithms, and a function that writes the text. */
function chooseText(random) {
  const algorithms = sample(random, ALGORITHMS, 2 + random.below(2));
  const kind = random.below(8);
  if (kind === 0) {
    const write = random.pick(NAMELESS);
    return { name: random.pick(NAMES_IN_PROSE), algorithms, write };
  }
  let title = "prose", writeFile = random.pick(PROSE);
  if (kind === 2) {
    const at = random.below(JOINED.length);
    [title, writeFile] = [`joined ${at}`, JOINED[at]];
  } else if (kind > 2) {
    title = random.pick(Object.keys(FORMS));
    writeFile = (all) => all.map(FORMS[title]).join("\n");
  }
  const usable = title === "prose"
    ? NAMES_IN_PROSE
    : NAMES.filter((name) => canWrite(title, name));
  const names = sample(random, usable, 1 + random.below(3));
  const name = random.pick(names);
  const end = random.pick(["\n", "\n", "\r\n", "\r"]);
  const write = (own) =>
    names.map((each) =>
      writeFile(
        each === name ? own : algorithms.map((one) => factsOf(each, each, one)),
      )
    ).join("\n").replaceAll("\n", end);
  return { name, algorithms, write };
}

/** Changes, drops, doubles or mistypes a digit, or cuts the end off. */
function spoil(random, digits) {
  const at = random.below(digits.replace(/.?=+$/, "").length);
  const [before, digit, after] = [
    digits.slice(0, at),
    digits[at],
    digits.slice(at + 1),
  ];
  return random.pick([
    () => before + (digit === "0" ? "1" : "0") + after,
    () => before + after,
    () => before + digit + digit + after,
    () => before + (digit === "g" ? "O" : "g") + after,
    () => digits.slice(0, 16 + random.below(digits.length - 18)),
  ])();
}

/**
 * Makes a text, and asserts that it passes for the file, and never passes once a
 * digest of that file is spoiled. `note` is told each text.
 */
export async function assertSpoiledFails(random, note) {
  const { name, algorithms, write } = chooseText(random);
  const data = Buffer.from(name);
  const facts = algorithms.map((one) => factsOf(name, name, one));
  const sound = write(facts);
  note(`${name}: ${JSON.stringify(sound)}`);
  await verify(data, sound, { name });

  const at = random.below(facts.length);
  const { hex, base64 } = facts[at];
  const spoiled = write(facts.with(at, {
    ...facts[at],
    hex: spoil(random, hex),
    base64: spoil(random, base64),
  }));
  note(`${name}: ${JSON.stringify(spoiled)}`);
  for (const options of [{ name }, undefined]) {
    // With no name, nothing shows that such a line is not a comment.
    if (!options && /^[#;]/m.test(spoiled.replaceAll("\r", "\n"))) continue;
    await assert.rejects(
      verify(data, spoiled, options),
      (error) => error instanceof MismatchError || error instanceof SyntaxError,
    );
  }
}
