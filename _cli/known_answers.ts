// The known answers of --self-test, one row for each root algorithm.

export interface KnownAnswer {
  readonly name: string;
  readonly parameters?: Record<string, unknown>;
  /** The message of `short`: empty by default. */
  readonly message?: string;
  /**
   * The digest that the standard or the designers publish, up to 16 bytes of it:
   * RFC 1321, NIST's CAVP and SP 800-185 samples, the RevEng catalogue, and the
   * test vectors of RIPEMD-160, Keccak, BLAKE2, BLAKE3 and xxHash.
   */
  readonly short: string;
  /**
   * The same for {@linkcode longMessage}, which reaches the loops over blocks and
   * SIMD lanes. OpenSSL, noble-hashes and hash-wasm computed these.
   */
  readonly long: string;
}

export function longMessage(): Uint8Array {
  return new Uint8Array(31 * 1024).map((_, i) => i % 251);
}

const CSHAKE = {
  message: "\x00\x01\x02\x03",
  parameters: { customization: "Email Signature" },
};
const KMAC = {
  message: "\x00\x01\x02\x03",
  parameters: {
    key: "@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_",
    customization: "My Tagged Application",
  },
};

// deno-fmt-ignore
export const KNOWN_ANSWERS: readonly KnownAnswer[] = [
  { name: "md5", short: "d41d8cd98f00b204e9800998ecf8427e", long: "479ffce5ddbbbf1b728c1edb4e8fea34" },
  { name: "sha1", short: "da39a3ee5e6b4b0d3255bfef95601890", long: "58a1076d68ea10c83709bb2b51e42bf0" },
  { name: "sha224", short: "d14a028c2a3a2bc9476102bb288234c4", long: "33a00444fe29d4e2dcf187a8f61e7370" },
  { name: "sha256", short: "e3b0c44298fc1c149afbf4c8996fb924", long: "3cfe29c8d109f9f2c47826c78f931f31" },
  { name: "sha384", short: "38b060a751ac96384cd9327eb1b1e36a", long: "9f11b9a088790eca8b34a921790e8c9e" },
  { name: "sha512", short: "cf83e1357eefb8bdf1542850d66d8007", long: "884bcc1b61bcce54830265ad44e240e6" },
  { name: "sha512-224", short: "6ed0dd02806fa89e25de060c19d3ac86", long: "36b51a41e1026e183922e6043c38c7a6" },
  { name: "sha512-256", short: "c672b8d1ef56ed28ab87c3622c511406", long: "d6480e29ee08e94b7b66c19338293e2b" },
  { name: "ripemd160", short: "9c1185a5c5e9fc54612808977ee8f548", long: "3e684b4c0033ae3f0bb6f15ed02c61d1" },
  { name: "sha3-224", short: "6b4e03423667dbb73b6e15454f0eb1ab", long: "314056dd3d94ca15731815ab1b85322b" },
  { name: "sha3-256", short: "a7ffc6f8bf1ed76651c14756a061d662", long: "cbc6fd3ce90dafe74a83bb29674e4808" },
  { name: "sha3-384", short: "0c63a75b845e4f7d01107d852e4c2485", long: "93115f5c2f020a9c6cd4bf4a20b09abf" },
  { name: "sha3-512", short: "a69f73cca23a9ac5c8b567dc185a756e", long: "827727b142e9a09e066f3847c800912b" },
  { name: "shake128", short: "7f9c2ba4e88f827d616045507605853e", long: "1d6d7ed953b95146b6b05cd468c325a4" },
  { name: "shake256", short: "46b9dd2b0ba88d13233b3feb743eeb24", long: "94db03a1c95703d2518868e1cea88568" },
  { name: "keccak224", short: "f71837502ba8e10837bdd8d365adb855", long: "a72346b3c2e5e50d23e924328fe397b7" },
  { name: "keccak256", short: "c5d2460186f7233c927e7db2dcc703c0", long: "b0fba9e1781fd266b4faf55e6fb8acf5" },
  { name: "keccak384", short: "2c23146a63a29acf99e73b88f8c24eaa", long: "4b400244dfe6fc7adc6e778abbc7fc62" },
  { name: "keccak512", short: "0eab42de4c3ceb9235fc91acffe746b2", long: "67ad7c2e9f0c917b69f57da78b06adea" },
  { name: "cshake128", ...CSHAKE, short: "c1c36925b6409a04f1b504fcbca9d82b", long: "5b9771b06f292855c0d20ea8d4a6b045" },
  { name: "cshake256", ...CSHAKE, short: "d008828e2b80ac9d2218ffee1d070c48", long: "d537cfae6f12fa41d93aa5c2050b8100" },
  { name: "kmac128", ...KMAC, short: "3b1fba963cd8b0b59e8c1a6d71888b71", long: "b4973595f852969a022f21a16b8e89f7" },
  { name: "kmac256", ...KMAC, short: "20c570c31346f703c9ac36c61c03cb64", long: "411d11e9ed0fceda3884e9c3d8ec6424" },
  { name: "blake2b", short: "786a02f742015903c6c6fd852552d272", long: "c3494504df969632ed8a0827ab850835" },
  { name: "blake2s", short: "69217a3079908094e11121d042354a7c", long: "6864eab08212cff29ab55a25bcde4644" },
  { name: "blake3", short: "af1349b9f5f9a1a6a0404dea36dcc949", long: "62b6960e1a44bcc1eb1a611a8d6235b6" },
  { name: "crc32", message: "123456789", short: "cbf43926", long: "7dfb41c3" },
  { name: "crc32c", message: "123456789", short: "e3069283", long: "e1a4cb23" },
  { name: "xxh32", short: "02cc5d05", long: "c0524841" },
  { name: "xxh64", short: "ef46db3751d8e999", long: "5fd04299cacedf8a" },
  { name: "xxh3-64", short: "2d06800538d394c2", long: "5162bbaf8b257803" },
  { name: "xxh3-128", short: "99aa06d3014798d86001c324468d497f", long: "786ea195976b880d5162bbaf8b257803" },
];
