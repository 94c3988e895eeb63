// The names of hashes as people write them. This file loads no algorithm: it
// compares names as text.

/**
 * Removes case and punctuation from a name, so that `SHA-256` becomes `sha256`.
 * Punctuation between two digits becomes a hyphen, because it separates two
 * numbers: `sha3-84` is a typing error, not SHA-384.
 */
export function foldName(name: string): string {
  return name.toLowerCase().replace(/[\p{P}\s]+/gu, "-")
    .replace(/(\d-(?=\d))|-/g, "$1");
}

/** Whether `label` means the hash `name`, as `SHA-256` and `sha2-256` do. */
export function isLabelOf(label: string, name: string): boolean {
  return foldName(label).replace(/^sha2-/, "sha") === foldName(name);
}

/** Removes `sha256=` or `sha256:` from a text, if it names the hash `name`. */
export function withoutLabel(text: string, name: string): string {
  const match = /^([\w/-]{1,32})[:=] ?(?=[^=])/.exec(text);
  return match && isLabelOf(match[1], name)
    ? text.slice(match[0].length)
    : text;
}

/** The folded names of the families that published digests come from. */
const FAMILIES =
  /^(?:hmac)?(?:(?:md|sha|c?shake|blake|keccak|ripemd|rmd|sm|has|haval|snefru|gost|streebog|bmw|cubehash|echo|fugue|groestl|hamsi|jh|lsh|luffa|radiogatun|shabal|shavite|simd|adler|fletcher|xxh|xxhash)\d[\d-]*(?:[bs]p?\d*)?|(?:crc|fnv|murmur)\d[\w-]*|(?:cksum|panama|skein|tiger|whirlpool)[\d-]*)$/;

/**
 * Whether a word is written like the name of a hash. That includes a typing
 * error such as `sha265`, which must be reported and not taken for plain text.
 */
export function isHashName(word: string): boolean {
  return /^[a-z][\w/-]{1,23}$/i.test(word) && FAMILIES.test(foldName(word));
}

/**
 * Whether the first word of a text names a hash, as `SHA-256` and `md5sum` do. A
 * name with no digit, such as "tiger", is more likely that of a file.
 */
export function startsWithHashName(text: string): boolean {
  const [word] = /^[\w./-]*/.exec(text)!;
  return /\d/.test(word) &&
    isHashName(word.replace(/(?:(?:check)?sum|hash|digest)$/i, ""));
}
