// The names and aliases of the algorithms in the package's root folder, for
// `registry.ts` and `extra/registry.ts`.

import type { Listing } from "./_registry.ts";
import type { Hash } from "./_core/types.ts";
import { blake2b, blake2s } from "./blake2.ts";
import { blake3 } from "./blake3.ts";
import { crc32, crc32c } from "./crc32.ts";
import { md5 } from "./md5.ts";
import { ripemd160 } from "./ripemd160.ts";
import { sha1 } from "./sha1.ts";
import { sha224, sha256 } from "./sha256.ts";
import * as sponges from "./sha3.ts";
import { sha384, sha512, sha512_224, sha512_256 } from "./sha512.ts";
import { xxh32, xxh3_128, xxh3_64, xxh64 } from "./xxhash.ts";

type Alias = [name: string, hash: Hash];

function aliasesOf(hash: Hash, ...names: string[]): Alias[] {
  return names.map((name) => [name, hash]);
}

/**
 * Aliases for the BLAKE2 digest sizes of RFC 7693, section 4. They give the
 * size in bits, as `b2sum` does.
 */
function sizeAliases(hash: typeof blake2b, ...shorter: number[]): Alias[] {
  return [
    ...aliasesOf(hash, `${hash.name}${8 * hash.digestSize}`),
    ...shorter.flatMap((bits) =>
      aliasesOf(hash.with({ digestSize: bits / 8 }), `${hash.name}-${bits}`)
    ),
  ];
}

/**
 * Returns an alias such as "RSA-SHA256". OpenSSL accepts the name of a
 * signature algorithm as a name for its hash.
 */
function rsaAlias({ name }: Hash): string {
  return `RSA-${name.toUpperCase().replace("512-", "512/")}`;
}

/** Lists the root algorithms, with the names that other tools give them. */
export function rootListing(): Listing {
  const sha2 = [sha224, sha256, sha384, sha512, sha512_224, sha512_256];
  const keccaks: Hash[] = Object.values(sponges);
  const sha3 = keccaks.filter(({ name }) => name.startsWith("sha3"));
  const classic = [md5, sha1, ...sha2];
  return {
    hashes: [
      ...classic,
      ripemd160,
      ...keccaks,
      ...[blake2b, blake2s, blake3],
      ...[crc32, crc32c, xxh32, xxh64, xxh3_64, xxh3_128],
    ],
    aliases: [
      ...classic.flatMap((hash) =>
        aliasesOf(hash, rsaAlias(hash), `${hash.name}WithRSAEncryption`)
      ),
      ...sha2.flatMap((hash) => aliasesOf(hash, `sha2-${hash.name.slice(3)}`)),
      ...sha3.flatMap((hash) =>
        aliasesOf(
          hash,
          rsaAlias(hash),
          `id-rsassa-pkcs1-v1_5-with-${hash.name}`,
        )
      ),
      ...aliasesOf(md5, "ssl3-md5"),
      ...aliasesOf(sha1, "ssl3-sha1", "RSA-SHA1-2"),
      ...aliasesOf(
        ripemd160,
        rsaAlias(ripemd160),
        "rmd160",
        "ripemd160WithRSA",
      ),
      ...sizeAliases(blake2b, 160, 256, 384),
      ...sizeAliases(blake2s, 128, 160, 224),
      ...aliasesOf(blake3, "blake3-256"),
      ...aliasesOf(crc32, "crc32b", "crc32-ieee", "crc32/iso-hdlc"),
      ...aliasesOf(crc32c, "crc32-castagnoli", "crc32/iscsi"),
      ...aliasesOf(xxh32, "xxhash32"),
      ...aliasesOf(xxh64, "xxhash64"),
      ...aliasesOf(xxh3_64, "xxh3", "xxhash3"),
      ...aliasesOf(xxh3_128, "xxh128", "xxhash128"),
    ],
    ambiguous: [
      ["sha", 'it has meant both SHA-0 and SHA-1, say "sha1" or "sha0"'],
      ["sha2", 'it is a family, name a size such as "sha256"'],
      ["sha3", 'it is a family, name a size such as "sha3-256"'],
      ["keccak", 'it is a family, name a size such as "keccak256"'],
      ["blake2", 'it is a family, say "blake2b" or "blake2s"'],
      ["xxhash", 'it is a family, say "xxh32", "xxh64" or "xxh3-64"'],
      ["ripemd", 'it has meant both the first RIPEMD and "ripemd160"'],
    ],
  };
}
