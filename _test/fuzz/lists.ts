// Checksum lists, through the command. A sound list must give the verdicts that
// it was written for, and no list may pass a file without holding its digest.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { Failure } from "../../_cli/environment.ts";
import { readLines } from "../../_cli/lines.ts";
import { parseList } from "../../_cli/list.ts";
import { run } from "../../_cli/run.ts";
import { mutateBytes, mutateText } from "./mutate.ts";

/** Each file holds its own name. */
const NAMES = ["a", "b.iso", "two words", "é汉😀", "x (1) = y", "deadbeef"];
const ODD_NAMES = ["back\\slash", "line\nbreak", "escape\x1b[0m", " space "];
const ALGORITHMS = ["md5", "sha1", "sha256", "sha384", "sha512"];
// deno-fmt-ignore
const TOKENS = [" ", "\t", "\r", "\n", "\\", "\\n", "*", "#", "(", ")", ") = ", ":", '"', '","', "- ", "ab ", "0", "\0", "\x1b", "\xff", "\ufeff", "\u202e", "HMAC-", "-256", "constructor", "-----BEGIN PGP SIGNATURE-----\n"];

function digestOf(algorithm, name) {
  return algorithm === "crc32"
    ? crc32(Buffer.from(name)).toString(16).padStart(8, "0")
    : createHash(algorithm).update(name).digest("hex");
}

const escaped = (name) => name.replaceAll("\\", "\\\\").replaceAll("\n", "\\n");

/** The first two can write any name. */
const FORMATS = [
  (_, digest, name) => `\\${digest}  ${escaped(name)}`,
  (tag, digest, name) => `\\${tag} (${escaped(name)}) = ${digest}`,
  (_, digest, name) => `${digest}  ${name}`,
  (_, digest, name) => `${digest} *${name}`,
  (tag, digest, name) => `${tag}(${name})= ${digest}`,
  (tag, digest, name) =>
    `${tag} hash of ${name}:\n${digest.replace(/../g, "$& ")}`,
  (tag, digest, name) => `${tag}    ${digest.toUpperCase()}    ${name}`,
  (tag, digest, name) => `"${tag}","${digest}","${name}"`,
  (tag, digest, name) =>
    `Algorithm : ${tag}\nHash      : ${digest}\nPath      : ${name}`,
];

const ENCODINGS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
];

/** A sound list, and what the command must say about it. */
function generate(random) {
  const list = random.pick(["list", "list", "list", "list.sfv", "b.iso.sum"]);
  const lines = [], verdicts = [];
  do {
    const isSfv = list === "list.sfv", isBare = list === "b.iso.sum";
    const algorithm = isSfv ? "crc32" : random.pick(ALGORITHMS);
    const isOdd = list === "list" && !random.below(4);
    const file = isBare ? "b.iso" : random.pick(isOdd ? ODD_NAMES : NAMES);
    const status = random.below(4) ? "ok" : "failed";
    const digest = digestOf(algorithm, status === "ok" ? file : `${file}?`);
    const format = random.pick(isOdd ? FORMATS.slice(0, 2) : FORMATS);
    if (isSfv) lines.push(`${file} ${digest}`);
    else {lines.push(
        isBare ? digest : format(algorithm.toUpperCase(), digest, file),
      );}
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
function parse(path, list) {
  const fd = fs.openSync(path, "r");
  try {
    Array.from(parseList(readLines(fd), list));
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
  } finally {
    fs.closeSync(fd);
  }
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

export async function attempt(random, note, folder) {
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
  parse(join(folder, "list"), list);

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
  const digits = bytes.toString("latin1").replace(/[\0 ]/g, "").toLowerCase();
  for (const { file, algorithm } of passed) {
    assert(
      digits.includes(digestOf(algorithm, file === "-" ? "a" : file)),
      "Wrongly passed",
    );
  }
  return isClean;
}
