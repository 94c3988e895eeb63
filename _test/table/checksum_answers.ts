// For each row of `checksum.ts` and `fast.ts`, the answer of another
// implementation for one message of many blocks and an odd tail.

const MESSAGE = new Uint8Array(2999)
  .map((_, i) => Math.imul(i + 1, 0x9e3779b1) >>> 24);

// deno-fmt-ignore
const ANSWERS = {
  // Martin Scharrer's crccheck.
  "crc32": "9f0f3290",
  "crc32c": "3dd7229d",
  "crc3-gsm": "06",
  "crc5-usb": "1a",
  "crc12-umts": "0f39",
  "crc16-modbus": "9aaa",
  "crc24-openpgp": "7f6147",
  "crc32-bzip2": "21aea85e",
  "crc40-gsm": "80121c40fe",
  "crc64-xz": "4d5be00db622a438",
  "crc82-darc": "020e009e5dc838f11643b9",
  "sum16-le": "688b",
  "xor16-le": "f8d9",
  "sum32-le": "32c3373e",
  "xor32-le": "66af9e76",
  "sum8": "09",
  "xor8": "21",
  "bcc": "21",
  "xor24": "000021",
  // zlib, and GNU coreutils.
  "adler32": "2cbcd655",
  "bsd": "10d0",
  "sysv": "d60e",
  "cksum": "efa03300",
  // Yann Collet's xxhsum.
  "xxh32": "67bfad83",
  "xxh64": "c8029e2dc3bf89a7",
  "xxh3-64": "1ecf4ceae3dec752",
  "xxh3-128": "88f79fe4a03537601ecf4ceae3dec752",
  // Lorenz Schori's py-fnvhash.
  "fnv0-32": "480ece0d",
  "fnv0-64": "5408e8abbb7afa4d",
  "fnv0-128": "f4257e4ce3a2aba5e87ec641d96b804d",
  "fnv0-256": "2b924204ddbe92c7b3e10da8708f024a4f249e113ce96e04bcb56d8e547e9ead",
  "fnv0-512": "69d5d1857c078a11df42d6f6510b5e61fbe9b8a6f2b679389cb76bb1f99232789762063cc0ef673e9cf71a9795b311a770923b22dc35dab358c8e8a752969905",
  "fnv0-1024": "668bb2ef6dfa8cf0f2567ee6837dd16d350952cfa3df4cbd718be9412bdc1b9e9f929f3fa1b3784227c0976713ddc0a7613bec80d7d60881d956652999e9fbc5f844752f13ea1da4454e0083b2702c96d69c720340e1258237c5f9684e745131e898cd90a67b1cf6591e5049d82c1b249ddc07fbe6ba770b3be9f16aaf04d2d9",
  "fnv1-32": "ab17fba2",
  "fnv1-64": "3a7181f03223e7a2",
  "fnv1-128": "715d4ff1f8a7a71474e676c0e4ac0ee2",
  "fnv1-256": "9757bc39c00b718a2d5cdca9d3b202d4d5e81db8b7c332d35fba6ccd295e3862",
  "fnv1-512": "868f3de6975c0446195728f00d710d225143b929e8a9a24147d2d218d90a08438a95cc0cd0c04aad45ef6e671ca11ca60acb6b5f5022e7f532821afead1605f2",
  "fnv1-1024": "fb485a2434cca1efb3611c2e6156c1baaa32fd73b5e8db741e4a61ed340104771db392bf1bda74fd1c0efc7d6224ff172ebc2f0dd56003384418b7d7c6fdf4091cf3c472618b08e0b645df5581d840ed626ab7ef771c67044e3f195fa6490035dac2fd328048ad5fb6653e150563a35177c07b327aaa7a5f23c96dc30ad01926",
  "fnv1a-32": "6143cd08",
  "fnv1a-64": "d3a0ab5c531cbfa8",
  "fnv1a-128": "20d95e36ccd555acc3a27c6eaf8d22c0",
  "fnv1a-256": "4c6702befe1173593966fc3457c88dfa1cfcf8d5858fb629b641e77fd6ecdcf8",
  "fnv1a-512": "89b21a9fdfaf33c3f31277112bc8e65bfa9331c9c23fc0bbd277831e80a661a7ef7b0d9ab9a4030e9facc7c6088cba47316e92e89c9aef492409953e1c5c0cb4",
  "fnv1a-1024": "acd5b17660e9a387683b606d09aa9f96aa92c617aecc6d767204b26336b0ba9fd476e59fc76717ee47651db2281543fbe04a8618db807a7402e226d3fb0f998847ba3fe782291168080b17e02ae2f2f19f3fbdb0c8e4fe2b9f994532a485bc30bf054e936c6f71bce625b1f8ddf018a893da1a425f49b53754528039103422da",
  // Arash Partow's C library, with unsigned bytes.
  "rs": "f70ff425",
  "js": "0eac8ea5",
  "pjw": "083d6f8b",
  "elf": "083d6f8b",
  "bkdr": "cfba12a5",
  "sdbm": "9e6c548d",
  "djb": "41f1e32e",
  "dek": "127f5291",
  "bp": "242faefb",
  "ap": "445afd97",
  "djb2": "41f1e32e",
  "fnv-partow": "ea7dd939",
  // Austin Appleby's SMHasher. Its SuperFastHash was started from the length.
  "murmur1": "31cfbe10",
  "murmur2": "c41f221b",
  "murmur2a": "7c5f368f",
  "murmur2-64a": "eb27ad4820f7bbef",
  "murmur2-64b": "b44d149c6856d3ac",
  "murmur3-x86-32": "1e04e0b6",
  "murmur3-x86-128": "820b24be5f6e8bcb3fe0059a483fac28",
  "murmur3-x64-128": "c452f35639e7155ad09a726ffb70f905",
  "spooky1-128": "97b1e9ad122b457cec09bad4097380fd",
  "superfasthash": "8ee6f373",
  // Bob Jenkins's own code.
  "lookup2": "d04bea3d",
  "lookup3-32": "72fde979",
  "lookup3-64": "daff887d72fde979",
  "spooky2-32": "a16d5edf",
  "spooky2-64": "09bf2a9fa16d5edf",
  "spooky2-128": "df5e6da19f2abf0948b534cf5eccbf4e",
  // Zilong Tan's own code.
  "fasthash32": "bbac094d",
  "fasthash64": "01baa203bd66ab50",
  // The designers' own code, with a key that counts up from 0.
  "siphash24_64": "df8d7108e98563dc",
  "siphash24_128": "4874973e6b6f39ebefa75854ab404e7f",
  "siphash13_64": "9c0ae9a3f897a43b",
  "siphash13_128": "d1ab996dd98c43ffdcc5bb8deaa48660",
  "siphash48_64": "4454bbe09dae0f4b",
  "halfsiphash24_32": "d282815b",
  "halfsiphash24_64": "8928ffabd21ce0b8",
  "highwayhash64": "f15cbb1951b5807c",
  "highwayhash128": "5952cbf97d49532a7c8bd107dfd15b31",
  "highwayhash256": "fe7b3eff2ad7d384dffef63bff10992b77e2f508f223a6910d90e13cbed72c76",
  // The definitions, written out in Python. That code passes the public vectors,
  // which have Pearson's hash at 8 bits only.
  "fletcher16": "89e4",
  "fletcher32": "acc06b79",
  "fletcher64": "8929669932c338b6",
  "sum16": "d609",
  "sum24": "05d609",
  "sum32": "0005d609",
  "lrc": "f7",
  "internet": "8694",
  "tcp-ipv4": "8dd9",
  "one-at-a-time": "4b173fac",
  "buzhash32": "5a1dacaa",
  "buzhash32 over 17 bytes": "6883645a",
  "pearson8": "41",
  "pearson16": "4150",
  "pearson32": "4150207d",
  "pearson64": "4150207de00a30fa",
  "pearson128": "4150207de00a30fa9424137c99e6ed59",
  "pearson256": "4150207de00a30fa9424137c99e6ed595a05a5d066e143aaccc2a7f745620f01",
};

/** Adds its long answer to a row. */
export function withLongAnswer(row) {
  const answer = ANSWERS[row.label ?? row.hash.name];
  return { ...row, known: [...row.known, [MESSAGE, answer]] };
}
