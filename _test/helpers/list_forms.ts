// Writes a file's line in each form of checksum list, as the tool of that name
// does. `_test/slow/list_tools.ts` runs the real tools.

import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { crc32 } from "node:zlib";

/** POSIX's definition of `cksum`, bit by bit. */
function cksum(data) {
  const bytes = [...Buffer.from(data)];
  for (let rest = bytes.length; rest; rest >>= 8) bytes.push(rest & 255);
  let crc = 0;
  for (const byte of bytes) {
    crc ^= byte << 24;
    for (let i = 0; i < 8; i++) crc = crc << 1 ^ (crc >> 31 & 0x04c11db7);
  }
  return ~crc >>> 0;
}

/** A digest in hex, from the runtime or a definition. */
export function digestOf(algorithm, data) {
  const checksum = { crc32: () => crc32(Buffer.from(data)), cksum }[algorithm];
  return checksum
    ? checksum(data).toString(16).padStart(8, "0")
    : createHash(algorithm).update(data).digest("hex");
}

/** All that a form may say of a file. */
export function factsOf(name, data, algorithm = "sha256") {
  const hex = digestOf(algorithm, data);
  return {
    name,
    algorithm,
    tag: algorithm.toUpperCase(),
    hex,
    base64: Buffer.from(hex, "hex").toString("base64"),
    size: Buffer.byteLength(data),
    md5: digestOf("md5", data),
    crc: digestOf("crc32", data),
    cksum: cksum(data),
  };
}

const escaped = (name) => name.replaceAll("\\", "\\\\").replaceAll("\n", "\\n");
const groups = (hex) =>
  hex.toUpperCase().match(/.{1,48}/g).map((line) =>
    line.match(/.{1,8}/g).join(" ")
  )
    .join("\n   ");

/** The forms that give a cryptographic digest. The first two can write any name. */
// deno-fmt-ignore
export const FORMS = {
  "coreutils, escaped": (f) => `\\${f.hex}  ${escaped(f.name)}`,
  "--tag, escaped": (f) => `\\${f.tag} (${escaped(f.name)}) = ${f.hex}`,
  "coreutils": (f) => `${f.hex}  ${f.name}`,
  "coreutils -b": (f) => `${f.hex} *${f.name}`,
  "openssl": (f) => `${f.tag}(${f.name})= ${f.hex}`,
  "openssl -c": (f) => `${f.tag}(${f.name})= ${f.hex.match(/..?/g).join(":")}`,
  "certutil": (f) => `${f.tag} hash of ${f.name}:\n${f.hex.replace(/../g, "$& ")}`,
  "PowerShell table": (f) => `${f.tag}    ${f.hex.toUpperCase()}    ${f.name}`,
  "PowerShell CSV": (f) => `"${f.tag}","${f.hex}","${f.name}"`,
  "PowerShell list": (f) => `Algorithm : ${f.tag}\nHash      : ${f.hex}\nPath      : ${f.name}`,
  "rhash --bsd": (f) => `${f.tag}   (${f.name}) = ${f.hex}`,
  "rhash --sfv": (f) => `${f.name} ${f.hex.toUpperCase()}`,
  "rhash, several": (f) => `${f.name}  ${f.crc}  ${f.md5}  ${f.hex}`,
  "gpg": (f) => `${f.name}: ${groups(f.hex)}`,
  "gpg --print-mds": (f) => `${f.name}: \n${f.tag} = ${groups(f.hex)}`,
  "FreeBSD": (f) => `TIMESTAMP = 1\n${f.tag} (${f.name}) = ${f.hex}\nSIZE (${f.name}) = ${f.size}`,
  "OpenBSD": (f) => `${f.tag} (${f.name}) = ${f.base64}`,
  "Debian": (f) => `Origin: Debian\nSuite: stable\n${f.tag}:\n ${f.hex}    ${f.size} ${f.name}`,
  "Buildroot": (f) => `${f.algorithm}  ${f.hex}  ${f.name}`,
  "Gentoo": (f) => `DIST ${f.name} ${f.size} MD5 ${f.md5} ${f.tag} ${f.hex}`,
  "hashdeep": (f) => `%%%% HASHDEEP-1.0\n%%%% size,md5,${f.algorithm},filename\n${f.size},${f.md5},${f.hex},${f.name}`,
  "md5deep -z": (f) => `${`${f.size}`.padStart(10)}  ${f.hex}  ${f.name}`,
  "md5deep -c": (f) => `${f.hex},${f.name}`,
  "labelled": (f) => `${f.algorithm}:${f.hex}  ${f.name}`,
  "--encoding sri": (f) => `${f.algorithm}-${f.base64}  ${f.name}`,
};

/** The forms that give only a checksum, each with its algorithm. */
export const CHECKSUM_FORMS = [
  ["crc32", (f) => `${f.name} ${f.crc.toUpperCase()}`],
  ["crc32", (f) => `${f.crc}  ${f.name}`],
  ["cksum", (f) => `${f.cksum} ${f.size} ${f.name}`],
];

/** The ways to write a digest with no name. */
export const SPELLINGS = [
  (f) => f.hex,
  (f) => `"${f.hex.toUpperCase()}"`,
  (f) => groups(f.hex),
  (f) => `${f.hex.slice(0, 20)}\n${f.hex.slice(20)}`,
  (f) => `${f.algorithm}:${f.hex}`,
  (f) => `${f.tag.replace("SHA", "SHA-")}: ${f.hex}`,
  (f) => `${f.algorithm}=${f.hex}`,
  (f) => `${f.algorithm}-${f.base64}`,
  (f) => `${f.algorithm.replace("sha", "sha-")}=:${f.base64}:`,
];
