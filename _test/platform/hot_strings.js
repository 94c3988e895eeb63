// Calls everything that reads a string until it is hot, and reports each call
// whose result differs from the right one. `tiers_check.ts` runs a bundle of this.

import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { getHash, listHashes } from "../../extra/registry.ts";
import * as lite from "../../lite.ts";
import * as root from "../../mod.ts";
import * as node from "../../node.ts";
import { hashJson, hashValue } from "../../value.ts";

const { hmac, sha256 } = root;

/** Copies text to one flat string, by way of the runtime's own code. */
const flatten = (text) => Buffer.from(text, "utf16le").toString("utf16le");

/**
 * Returns a function for each way in which an engine stores a string. A slice
 * points into its parent, so a read past either end finds the other half of a
 * pair. A join becomes flat when it is first read, so each call makes a new one.
 */
function stringMakers() {
  const makers = {};
  const contents = {
    "ending in half a pair": (size) => ["x".repeat(size - 1) + "😀 bye", 0],
    "starting with half a pair": (size) => ["😀" + "x".repeat(size + 4), 1],
    "two-byte": (size) => ["汉é😀a".repeat(size), 5],
    "ASCII in a two-byte parent": (size) => ["汉" + "x".repeat(size) + "汉", 1],
    "one-byte": (size) => ["déjà vu".repeat(size), 3],
    "ASCII": (size) => ["abcdefg".repeat(size), 3],
  };
  for (const [content, make] of Object.entries(contents)) {
    // V8 copies a slice of under 13 units. The others lie around our thresholds.
    for (const size of [14, 41, 67, 520]) {
      const [text, start] = make(size);
      const parent = flatten(text);
      const slice = () => parent.slice(start, start + size);
      const flat = flatten(slice());
      const [left, right] = [flat.slice(0, size >> 1), flat.slice(size >> 1)];
      makers[`sliced, ${content}, ${size}`] = slice;
      makers[`joined, ${content}, ${size}`] = () => left + right;
    }
  }
  return Object.entries(makers);
}

/** Hashes in small updates. The cut at 18 parts a pair in the two-byte strings. */
function inPieces(hash, data) {
  const state = hash.create();
  const pieces = ["a", data.slice(0, 18), data.slice(18), "b"];
  for (const piece of pieces) hash.update(state, piece);
  return hash.finish(state);
}

/** The ways into one hash. Each takes a string or its bytes. */
function pathsOf(name, hash) {
  return [
    [`${name}.hash`, hash.hash],
    [`${name}.update`, (data) => inPieces(hash, data)],
    ...hash.value ? [[`${name}.value`, hash.value]] : [],
  ];
}

/** Paths that must give for a string what they give for its bytes. */
function bytePaths() {
  const paths = [];
  for (const [name, member] of Object.entries(lite)) {
    if (member.create) paths.push(...pathsOf(`lite.${name}`, member));
    else if (!/hmac/i.test(name)) paths.push([`lite.${name}`, member]);
  }
  // Checksums have string loops of their own. Other hashes share the core's.
  // The catalogue's CRCs differ only in their tables, so one of each width will do.
  const checksums = new Map();
  for (const hash of listHashes().map(getHash).filter(({ value }) => value)) {
    const isCatalogued = /^crc\d+-/.test(hash.name);
    checksums.set(isCatalogued ? hash.digestSize : hash.name, hash);
  }
  for (const hash of checksums.values()) {
    paths.push(...pathsOf(hash.name, hash));
  }
  for (const hash of [root.md5, sha256, root.sha3_256, root.blake3]) {
    paths.push(...pathsOf(hash.name, hash));
    for (const engine of hash.engines()) {
      paths.push(...pathsOf(`${hash.name}/${engine}`, hash.with({ engine })));
    }
  }
  return paths.concat(Object.entries({
    "lite.hmac": (data) => lite.hmac(lite.sha256, data, data),
    "hmac.hash": (data) => hmac.hash(sha256, data, data),
    "hashMany": (data) => root.hashMany(root.md5, Array(4).fill(data))[3],
    "encode": (data) => root.encode(data, "hex"),
    "node.createHash": (data) => node.createHash("md5").update(data).digest(),
  }));
}

const openssl = (data) => createHash("sha256").update(data).digest();
const isWellFormed = (text) => Buffer.from(text).toString() === text;

/** A text string in CBOR (RFC 8949, section 3), for under 65,536 bytes. */
function cbor(text) {
  const size = Buffer.byteLength(text);
  const head = size < 24
    ? [0x60 + size]
    : size < 256
    ? [0x78, size]
    : [0x79, size >> 8, size & 255];
  return Buffer.concat([Buffer.from(head), Buffer.from(text)]);
}

/** Paths that take only strings, each with an independent implementation. */
const TEXT_PATHS = [
  ["textToBytes", root.textToBytes, (text) => Buffer.from(text)],
  [
    "textToBytes in UTF-16",
    (text) => root.textToBytes(text, "utf-16le"),
    (text) => Buffer.from(Buffer.from(text).toString(), "utf16le"),
  ],
  [
    "encodeAlphabet, for the alphabet's last character",
    (text) => {
      const last = Array.from(flatten(text)).length - 1;
      return root.encodeAlphabet([last >> 8, last & 255], text).slice(-1);
    },
    (text) => text.slice(-1),
  ],
  [
    "hashValue",
    (text) => hashValue(sha256, text),
    (text) => isWellFormed(text) ? openssl(cbor(text)) : "TypeError",
  ],
  [
    "hashJson",
    (text) => hashJson(sha256, text),
    (text) => isWellFormed(text) ? openssl(JSON.stringify(text)) : "TypeError",
  ],
];

function outcome(path, text) {
  try {
    return path(text);
  } catch (error) {
    return error.name;
  }
}

function isSame(a, b) {
  if (typeof a !== "object" || typeof b !== "object") return a === b;
  return Buffer.compare(a, b) === 0;
}

/** Runs each path on each string `rounds` times, and lists what went wrong. */
export function findWrong(rounds) {
  const makers = stringMakers();
  const paths = [
    ...bytePaths().map(([name, path]) => [
      name,
      path,
      (text) => path(Buffer.from(text)),
    ]),
    ...TEXT_PATHS,
  ];
  const wrong = new Set();
  for (const [name, path, reference] of paths) {
    const right = makers.map(([, make]) => reference(flatten(make())));
    for (let round = 0; round < rounds; round++) {
      makers.forEach(([shape, make], i) => {
        if (!isSame(outcome(path, make()), right[i])) {
          wrong.add(`${name}: ${shape}`);
        }
      });
    }
  }
  return { paths: paths.length, wrong: [...wrong] };
}
