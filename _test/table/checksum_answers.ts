// For each row of `checksum.ts`, `crc.ts` and `xxhash.ts`, the answer of another
// implementation for one message of many blocks and an odd tail.

const MESSAGE = new Uint8Array(6999)
  .map((_, i) => Math.imul(i + 1, 0x9e3779b1) >>> 24);

// deno-fmt-ignore
const ANSWERS = {
  // Martin Scharrer's crccheck.
  "crc32": "9cf449e8",
  "crc32c": "401f1cc0",
  "crc3-gsm": "04",
  "crc5-usb": "01",
  "crc12-umts": "050d",
  "crc16-modbus": "3b5f",
  "crc24-openpgp": "cfeb25",
  "crc32-bzip2": "a9c4c30a",
  "crc40-gsm": "8f4490f381",
  "crc64-xz": "5cc4ef2ab6475787",
  "crc82-darc": "02e652fe107f6f467b2dd7",
  "sum16-le": "3381",
  "xor16-le": "485d",
  "sum32-le": "11b82531",
  "xor32-le": "601e2843",
  "sum8": "e5",
  "xor8": "15",
  "bcc": "15",
  "xor24": "000015",
  // zlib, and GNU coreutils.
  "adler32": "91169ea9",
  "bsd": "5e43",
  "sysv": "9df2",
  "cksum": "4eae88eb",
  // Yann Collet's xxhsum.
  "xxh32": "497bfabe",
  "xxh64": "3ced2dc73f239810",
  "xxh3-64": "d3ddcd1acf585af6",
  "xxh3-128": "98325308215c6c44d3ddcd1acf585af6",
  // Lorenz Schori's py-fnvhash.
  "fnv0-32": "0b34dba1",
  "fnv0-64": "0f365cf168ecb1a1",
  "fnv0-128": "2100b691558cbfc4cb5bc95c67b524b1",
  "fnv0-256": "29f9c0dbc0592ea70872c8a7443877578f0416fbbc6ff4002ea3330c8c4ca941",
  "fnv0-512": "085052ada377528553dca392db35ee7d0cd06c839577da86391d191781190161a65bde3381a77fbee2f36ce8fe4557af00513922db523528067a30518427ce89",
  "fnv0-1024": "0e6ec8792dc36b069cd30d75ad7d07802d34acb0fbf6b03f179c7c042d84335151749d803bde4187329c32130d96b47c289b0c3d1fddfbafbff4c6bb6ca1fa3e77f041c6da5ed0acf411415da61d82b6042acd0703a79bf3f16628cdada88d68c97eb512eaeefe962f0880b5f7c890f5e4e9fbb9b192f7c498e3bed49d074b2d",
  "fnv1-32": "22831fee",
  "fnv1-64": "e815a96dab81e2ee",
  "fnv1-128": "71d3f0f25a5610936dd2d63cf195169e",
  "fnv1-256": "252f235b3907c45dd7f654313784e7b44718d5bd09006220689dd954261a354e",
  "fnv1-512": "040c412dce80d16520075dffde17bfe6b061af4c915a00fa68b20de6241b19fded6f887db113a8e4a2c87d007af177395ba0ddcc32ba159566aa32da94fdeffe",
  "fnv1-1024": "509ae97c07c40f143d4be1e5e4f339f459a25db21a15ccb4a51d48f796a3d02b516ebcb0da932391e8d6238c726f1f14fe1259cfb6986369462846781d350c7d3d1c3cecc60940b9e71bce182b52b01fff597b029ff677e519093426a17c97ce7d0940182c1cbfba51c8842808c86b910787d17bb9492d7993974d3813e85ce2",
  "fnv1a-32": "5f061634",
  "fnv1a-64": "05a0c1ec4e80e214",
  "fnv1a-128": "be6c0e9372b479e008bda19adaa033dc",
  "fnv1a-256": "907fd4564e90897725cc6d9dd472b1344874bc732de092bc391a94795238c9e4",
  "fnv1a-512": "dd4a05ab1ce8127dedef9151d8c2638ce671949d396c28129409cb5dc9fabdb5c91d02b8dda4c1e03a46dcaa97b8bf1e4da25c4a134dbe8d9f81e77f50af8b48",
  "fnv1a-1024": "60ae97705592028de49493d76630a891e7c82d28388e6068d876115f53f825dd6a1fc0925a2784b1ef4fbaadd02764d5bf754c96a169d3cfc2fbef3353f2f94b39d3039d96a0ca8f82beb6e1f02af868ddd3d953d69a7ecbe8de5648f6baa37a396a1ce4695ff0a401583bca45ab759411cfcc570decf229f6c400c9f55e3a1e",
  // Arash Partow's C library, with unsigned bytes.
  "rs": "21f26c2f",
  "js": "77246be7",
  "pjw": "0027bf4e",
  "elf": "0027bf4e",
  "bkdr": "d0ca73f5",
  "sdbm": "d1d4159d",
  "djb": "56bd1b0a",
  "dek": "d60d1a85",
  "bp": "4898809e",
  "ap": "5a59c3bd",
  "djb2": "56bd1b0a",
  "fnv-partow": "90a0a5dd",
  // Austin Appleby's SMHasher. Its SuperFastHash was started from the length.
  "murmur1": "95fe7df2",
  "murmur2": "b61015f3",
  "murmur2a": "5a29c270",
  "murmur2-64a": "72e8281b75cb648d",
  "murmur2-64b": "d01d1cf010908e5d",
  "murmur3-x86-32": "c6dfe8ba",
  "murmur3-x86-128": "243615599b63faeca1f6a00964150f56",
  "murmur3-x64-128": "f640ba078e196e7556b8b64227c46dcb",
  "spooky1-128": "9c1894c8ed6f043adfa8c78c46b11096",
  "superfasthash": "30bd9c36",
  // Bob Jenkins's own code.
  "lookup2": "c696d10d",
  "lookup3-32": "2d73d840",
  "lookup3-64": "8150dd212d73d840",
  "spooky2-32": "c72195c3",
  "spooky2-64": "01e1cc55c72195c3",
  "spooky2-128": "c39521c755cce10127cf3d3db37c9bee",
  // Zilong Tan's own code.
  "fasthash32": "15d5bcfb",
  "fasthash64": "4f80b7b8655674b3",
  // The designers' own code, with a key that counts up from 0.
  "siphash24_64": "0c855470c9ccef07",
  "siphash24_128": "937d95bd715f0009185583c84c451173",
  "siphash13_64": "b2515636715a2578",
  "siphash13_128": "348f90f9da8afc081bb8f5a35c35fdb1",
  "siphash48_64": "9014e52334667163",
  "halfsiphash24_32": "9e9595b4",
  "halfsiphash24_64": "e41700830791e9e8",
  "highwayhash64": "2b50b0d8a740ce87",
  "highwayhash128": "84bcdae5dad1da9caf8f9aaa2776054f",
  "highwayhash256": "bc5a84852dfd7ea9fbf4c39c4a367bb27473423a53bb37a5d4471259b0ac6416",
  // The definitions, written out in Python. That code passes the public vectors,
  // which have Pearson's hash at 8 bits only.
  "fletcher16": "2490",
  "fletcher32": "ea0c3a56",
  "fletcher64": "c980346411b8289e",
  "sum16": "9de5",
  "sum24": "0d9de5",
  "sum32": "000d9de5",
  "lrc": "1b",
  "internet": "a9c5",
  "tcp-ipv4": "a16a",
  "one-at-a-time": "7807149f",
  "buzhash32": "8c6362b2",
  "buzhash32 over 17 bytes": "c06acaff",
  "pearson8": "f2",
  "pearson16": "f254",
  "pearson32": "f2547cc4",
  "pearson64": "f2547cc4b7ab55d2",
  "pearson128": "f2547cc4b7ab55d246fddef62da25bbd",
  "pearson256": "f2547cc4b7ab55d246fddef62da25bbd3329e5820891b857445de876600fc7c3",
};

/** Adds its long answer to a row. */
export function withLongAnswer(row) {
  const answer = ANSWERS[row.label ?? row.hash.name];
  return { ...row, known: [...row.known, [MESSAGE, answer]] };
}
