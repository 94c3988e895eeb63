// The names of every algorithm, for `extra/registry.ts`.

import type { Listing } from "../_registry.ts";
import type { Hash } from "../_core/types.ts";
import { rootListing } from "../_listing.ts";
import { CRC_MODELS } from "../checksum/_crc_models.ts";
import { buzhash32 } from "../checksum/buzhash.ts";
import { crc } from "../checksum/crc.ts";
import * as adler from "../checksum/adler.ts";
import * as fasthash from "../checksum/fasthash.ts";
import * as fletcher from "../checksum/fletcher.ts";
import * as fnv from "../checksum/fnv.ts";
import * as highwayhash from "../checksum/highwayhash.ts";
import * as internet from "../checksum/internet.ts";
import * as jenkins from "../checksum/jenkins.ts";
import * as murmur from "../checksum/murmur.ts";
import * as murmur3 from "../checksum/murmur3.ts";
import * as pearson from "../checksum/pearson.ts";
import * as siphash from "../checksum/siphash.ts";
import * as spooky from "../checksum/spooky.ts";
import * as stringHashes from "../checksum/string_hashes.ts";
import * as sum from "../checksum/sum.ts";
import * as superfasthash from "../checksum/superfasthash.ts";
import * as unix from "../checksum/unix.ts";
import * as blake from "./blake.ts";
import * as bmw from "./bmw.ts";
import * as cubehash from "./cubehash.ts";
import * as echo from "./echo.ts";
import * as fugue from "./fugue.ts";
import * as groestl from "./groestl.ts";
import * as hamsi from "./hamsi.ts";
import * as has160 from "./has160.ts";
import * as haval from "./haval.ts";
import * as jh from "./jh.ts";
import * as lsh from "./lsh.ts";
import * as luffa from "./luffa.ts";
import * as md2 from "./md2.ts";
import * as md4 from "./md4.ts";
import * as md6 from "./md6.ts";
import * as panama from "./panama.ts";
import * as radiogatun from "./radiogatun.ts";
import * as ripemd from "./ripemd.ts";
import * as sha0 from "./sha0.ts";
import * as shabal from "./shabal.ts";
import * as shavite from "./shavite.ts";
import * as simd from "./simd.ts";
import * as skein from "./skein.ts";
import * as sm3 from "./sm3.ts";
import * as snefru from "./snefru.ts";
import * as tiger from "./tiger.ts";
import * as whirlpool from "./whirlpool.ts";

/** Lists every algorithm, with the names that other tools give them. */
export function fullListing(): Listing {
  const root = rootListing();
  // deno-fmt-ignore
  const families = [
    { buzhash32 }, adler, fasthash, fletcher, fnv, highwayhash, internet,
    jenkins, murmur, murmur3, pearson, siphash, spooky, stringHashes, sum,
    superfasthash, unix, blake, bmw, cubehash, echo, fugue, groestl, hamsi,
    has160, haval, jh, lsh, luffa, md2, md4, md6, panama, radiogatun, ripemd,
    sha0, shabal, shavite, simd, skein, sm3, snefru, tiger, whirlpool,
  ];
  const crcs = CRC_MODELS.map(([name, , , , , , , ...aliases]) => ({
    hash: crc(name),
    // The POSIX command `cksum` adds the length to the CRC of that name.
    names: [name, ...aliases].filter((each) => each !== "CKSUM"),
  }));
  return {
    hashes: [
      ...new Set([
        ...root.hashes,
        ...families.flatMap((family) => Object.values<Hash>(family)),
        ...crcs.map(({ hash }) => hash),
      ]),
    ],
    aliases: [
      ...root.aliases,
      ...crcs.flatMap(({ hash, names }) =>
        names.map((name) => [name, hash] as const)
      ),
      ["RSA-MD4", md4.md4],
      ["RSA-SM3", sm3.sm3],
      ["rmd128", ripemd.ripemd128],
      ["rmd256", ripemd.ripemd256],
      ["rmd320", ripemd.ripemd320],
      ["snefru", snefru.snefru256],
      ["tiger", tiger.tiger192],
      ["tiger128,3", tiger.tiger128],
      ["tiger160,3", tiger.tiger160],
      ["tiger192,3", tiger.tiger192],
      ["tiger2", tiger.tiger2_192],
      ["whirlpool1", whirlpool.whirlpool_t],
      ["joaat", jenkins.one_at_a_time],
      ["murmur3-32", murmur3.murmur3_x86_32],
    ],
    ambiguous: [
      ...root.ambiguous,
      ["skein256", 'say "skein256-256" or "skein512-256"'],
      ["murmur3", 'it is a family, name one such as "murmur3-x86-32"'],
    ],
  };
}
