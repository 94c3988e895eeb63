// Checksum lists, through the command. A sound list must give the verdicts that
// it was written for, and no list may pass a file without holding its digest.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import * as fs from "node:fs";
import { join } from "node:path";
import { run } from "../../_cli/run.ts";
import { linesOf } from "../../_integrity/lines.ts";
import { parseList } from "../../_integrity/list.ts";
import {
  CHECKSUM_FORMS,
  digestOf,
  factsOf,
  FORMS,
} from "../helpers/list_forms.ts";
import { mutateBytes, mutateText, unlessRefused } from "./mutate.ts";

/** Each file holds its own name. */
const NAMES = [
  "a",
  "b.iso",
  "two words",
  "é汉😀",
  "x (1) = y",
  "deadbeef",
  "utf8-x.js",
];
const ODD_NAMES = ["back\\slash", "line\nbreak", "escape\x1b[0m", " space "];
export const ALGORITHMS = ["md5", "sha1", "sha256", "sha384", "sha512"];
// deno-fmt-ignore
export const TOKENS = [" ", "\t", "\r", "\n", "\\", "\\n", "*", "#", "(", ")", ") = ", ":", '"', '","', "- ", "ab ", "0", "\0", "\x1b", "\xff", "\ufeff", "\u202e", "HMAC-", "-256", "constructor", ",", "=", "  ", " 0", "00000000 ", "  00000000", "sha256", "sha1-AAAA ", "SHA1:\n", "Date: ", "_LE", "XXH3_", "XXH64_LE (a) = 0000000000000000", "(stdin)= ", "-----BEGIN PGP SIGNATURE-----\n"];

/** Whether a text holds the digest of `data`, in any way that a list may. */
export function holdsDigest(text, algorithm, data) {
  const hex = digestOf(algorithm, data);
  const base64 = Buffer.from(hex, "hex").toString("base64url");
  const digits = text.replace(/[^\w+/]|_/g, "");
  return digits.toLowerCase().includes(hex) ||
    digits.replace(/[+/]/g, "").includes(base64.replace(/[-_]/g, "")) ||
    algorithm === "cksum" && digits.includes(`${parseInt(hex, 16)}`);
}

const ENCODINGS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
];

/** A sound list, and what the command must say about it. */
export function generate(random) {
  const list = random.pick([
    "list",
    "list",
    "list",
    "list",
    "list.sfv",
    "b.iso.sum",
    "crcs",
  ]);
  const lines = [], verdicts = [];
  // Headings change what the lines below them mean, so most lists keep one form.
  const forms = Object.entries(FORMS);
  const choices = random.below(4) ? [random.pick(forms)] : forms.slice(0, 15);
  do {
    let [title, write] = random.pick(choices);
    let algorithm = random.pick(ALGORITHMS);
    let file = random.pick(
      title.includes("escaped") ? [...NAMES, ...ODD_NAMES] : NAMES,
    );
    if (list === "b.iso.sum") [file, write] = ["b.iso", ({ hex }) => hex];
    else if (list !== "list") {
      [algorithm, write] = list === "crcs"
        ? random.pick(CHECKSUM_FORMS)
        : CHECKSUM_FORMS[0];
      file = random.pick(NAMES);
    } else if (title === "Gentoo") file = random.pick(["a", "b.iso"]);
    const status = random.below(4) ? "ok" : "failed";
    lines.push(
      write(factsOf(file, status === "ok" ? file : `${file}?`, algorithm)),
    );
    if (!random.below(6)) lines.push(random.pick(["", "# note", "; note"]));
    verdicts.push({ file, algorithm, status });
  } while (random.below(2));
  let text = lines.join("\n") + random.pick(["\n", "\n", ""]);
  if (!random.below(8)) {
    text = `-----BEGIN PGP SIGNED MESSAGE-----\nHash: SHA256\n\n${text}
-----BEGIN PGP SIGNATURE-----\n\nAAAA\n=AAAA\n-----END PGP SIGNATURE-----\n`;
  }
  text = text.replaceAll("\n", random.pick(["\n", "\n", "\r\n", "\r"]));
  return { list, text, verdicts };
}

/** The command reports any error as an unreadable list, so ask the parser too. */
function parse(bytes) {
  const options = { isDigestSize: (size) => size >= 16 };
  unlessRefused(/^line \d+ /, () => [...parseList(linesOf(bytes), options)]);
}

/** Checks a list. Whatever it names, nothing outside `folder` is opened. */
async function check(folder, list) {
  const files = [...NAMES, ...ODD_NAMES];
  const locate = (name) =>
    join(folder, name === list ? "list" : `${files.indexOf(name)}`);
  if (!fs.existsSync(locate("a"))) {
    for (const name of files) fs.writeFileSync(locate(name), name);
  }
  const [out, err] = [[], []];
  const outlet = (parts) => ({
    isTerminal: false,
    write: (bytes) => parts.push(Buffer.from(bytes)),
  });
  const stdin = fs.openSync(locate("a"), "r");
  const host = {
    stdin,
    stdout: outlet(out),
    stderr: outlet(err),
    locate,
    now: () => 0,
  };
  const status = await run(["--json", "--warn", "--check", list], host)
    .finally(() => fs.closeSync(stdin));
  const results = `${Buffer.concat(out)}`.split("\n").slice(0, -1).map((line) =>
    JSON.parse(line)
  );
  return { status, results, messages: `${Buffer.concat(err)}` };
}

export async function tryInput(random, note, folder) {
  const { list, text, verdicts } = generate(random);
  const encode = random.pick(ENCODINGS);
  const kind = random.below(8);
  const bytes = kind === 0
    ? encode(text)
    : kind === 1
    ? Buffer.from(mutateBytes(random, encode(text), TOKENS))
    : encode(mutateText(random, text, TOKENS));
  note(`${list}: ${JSON.stringify(bytes.toString("latin1", 0, 400))}`);
  fs.writeFileSync(join(folder, "list"), bytes);
  parse(bytes);

  const { status, results, messages } = await check(folder, list);
  const isClean = results.length > 0 && !messages.includes("improperly");
  const passed = results.filter((result) => result.status === "ok");
  if (kind === 0) {
    assert.deepEqual(results, verdicts);
    assert.equal(status, passed.length === results.length ? 0 : 1);
  }
  if (status === 0) {
    assert(isClean && passed.length === results.length, "Passed with a fault");
  } else assert.notEqual(messages, "", "Failed in silence");
  assert(
    !/[\p{Cc}\u202e]/u.test(messages.replaceAll("\n", "")),
    "Unescaped message",
  );
  for (const { file, algorithm } of passed) {
    const data = file === "-" ? "a" : file;
    assert(
      holdsDigest(bytes.toString("latin1"), algorithm, data),
      "Wrongly passed",
    );
  }
  return isClean;
}
