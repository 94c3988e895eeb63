// The hashes of `checksum/`. Known answers are from the public vectors, whose
// files name their sources, unless a row says otherwise.

import { decodeHex } from "@std/encoding";
import * as adler from "../../checksum/adler.ts";
import * as fasthash from "../../checksum/fasthash.ts";
import * as fletcher from "../../checksum/fletcher.ts";
import * as fnv from "../../checksum/fnv.ts";
import * as highway from "../../checksum/highwayhash.ts";
import * as internet from "../../checksum/internet.ts";
import * as jenkins from "../../checksum/jenkins.ts";
import * as murmur from "../../checksum/murmur.ts";
import * as murmur3 from "../../checksum/murmur3.ts";
import * as pearson from "../../checksum/pearson.ts";
import * as spooky from "../../checksum/spooky.ts";
import * as strings from "../../checksum/string_hashes.ts";
import * as sum from "../../checksum/sum.ts";
import * as hsieh from "../../checksum/superfasthash.ts";
import * as unix from "../../checksum/unix.ts";
import { buzhash32 } from "../../checksum/buzhash.ts";
import { crc } from "../../checksum/crc.ts";
import { halfsiphash, siphash } from "../../checksum/siphash.ts";
import { withLongAnswer } from "./checksum_answers.ts";
import { catalogue } from "./row.ts";

const MESSAGES = [
  "",
  "123456789",
  "The quick brown fox jumps over the lazy dog",
];

/** The bytes 0, 1, 2 and so on. */
export const counting = (length) => new Uint8Array(length).map((_, i) => i);

/** The parameters that a case of the public vectors has. */
function parametersOf(c) {
  const parameters = {};
  for (const key of ["seed", "seed2"].filter((key) => key in c)) {
    parameters[key] = (c[key].length > 8 ? BigInt : Number)(`0x${c[key]}`);
  }
  for (const key of ["key", "sourceAddress", "destinationAddress"]) {
    if (key in c) parameters[key] = decodeHex(c[key]);
  }
  if ("window" in c) parameters.window = c.window;
  return parameters;
}

function vectorsOf(hash, file, algorithm = hash.name.replaceAll("-", "_")) {
  return catalogue(file, algorithm, (c) => hash.with(parametersOf(c)));
}

/** `digests` are those of `MESSAGES`. */
function row(hash, file, ...digests) {
  const known = digests.map((digest, i) => [MESSAGES[i], digest]);
  return { hash, known, vectors: file && vectorsOf(hash, file) };
}

function withKernel(...columns) {
  return { ...row(...columns), engines: ["js", "wasm"] };
}

function wideFnv(hash, digest) {
  return { ...withKernel(hash, "fnv"), known: [[MESSAGES[1], digest]] };
}

/** The designers' own test: key and message count up from 0. */
function keyed(hash, keySize, file, label, ofNothing, ofFifteen) {
  return {
    hash: hash.with({ key: counting(keySize) }),
    label,
    engines: keySize > 8 ? ["js", "wasm"] : ["js"],
    known: [["", ofNothing], [counting(15), ofFifteen]],
    vectors: vectorsOf(hash, file, label),
  };
}

function sip(label, ...digests) {
  const [, half, c, d, bits] = /(half)?siphash(.)(.)_(.+)/.exec(label);
  const hash = (half ? halfsiphash : siphash).with({
    compressionRounds: Number(c),
    finalizationRounds: Number(d),
    digestSize: bits / 8,
  });
  return keyed(hash, half ? 8 : 16, "siphash", label, ...digests);
}

function highwayRow(hash, ...digests) {
  return keyed(hash, 32, "highwayhash", hash.name, ...digests);
}

/** The definition, over the hash of 8 bits. The answer was worked out by it. */
function widePearson(hash, digest) {
  const lane = (message, i) =>
    pearson.pearson8.hex(message.map((byte, at) => at ? byte : byte + i));
  return {
    hash,
    known: [[MESSAGES[1], digest]],
    reference: (message) =>
      Array.from({ length: hash.digestSize }, (_, i) => lane(message, i)).join(
        "",
      ),
  };
}

export const CHECKSUM = [
  // One CRC for each shape of register. `crc_test.ts` goes through all models.
  withKernel(crc("CRC-3/GSM"), undefined, "07", "04", "06"),
  withKernel(crc("CRC-5/USB"), undefined, "00", "19", "09"),
  withKernel(crc("CRC-12/UMTS"), undefined, "0000", "0daf", "0a8a"),
  withKernel(crc("CRC-16/MODBUS"), undefined, "ffff", "4b37", "a89c"),
  withKernel(crc("CRC-24/OPENPGP"), undefined, "b704ce", "21cf02", "a2618c"),
  withKernel(
    crc("CRC-32/BZIP2"),
    undefined,
    "00000000",
    "fc891918",
    "459dee61",
  ),
  withKernel(
    crc("CRC-40/GSM"),
    undefined,
    "ffffffffff",
    "d4164fc646",
    "48e4c587cd",
  ),
  withKernel(
    crc("CRC-64/XZ"),
    undefined,
    "0000000000000000",
    "995dc9bbdf1939fa",
    "5b5eb8c2e54aa1c4",
  ),
  row(
    crc("CRC-82/DARC"),
    undefined,
    "0000000000000000000000",
    "009ea83f625023801fd612",
    "023f7c05adc93e2ade9630",
  ),
  withKernel(adler.adler32, "adler", "00000001", "091e01de", "5bdc0fda"),
  withKernel(fletcher.fletcher16, "fletcher", "0000", "1ede", "fee8"),
  row(fletcher.fletcher32, "fletcher", "00000000", "df09d509", "53cd5b8d"),
  row(
    fletcher.fletcher64,
    "fletcher",
    "0000000000000000",
    "0d0803376c6a689f",
    "7ba5bdcb1f163c77",
  ),
  row(sum.sum8, "sum-xor", "00", "dd", "d9"),
  row(sum.sum16, "sum-xor", "0000", "01dd", "0fd9"),
  row(sum.sum24, "sum-xor", "000000", "0001dd", "000fd9"),
  row(sum.sum32, "sum-xor", "00000000", "000001dd", "00000fd9"),
  row(sum.sum16_le, "sum-xor", "0000", "d509", "5b86"),
  row(sum.sum32_le, "sum-xor", "00000000", "6c6a689f", "1f163c74"),
  row(sum.xor8, "sum-xor", "00", "31", "4f"),
  row(sum.xor16_le, "sum-xor", "0000", "0839", "7d32"),
  row(sum.xor32_le, "sum-xor", "00000000", "0c04043d", "0f647256"),
  row(sum.bcc, "sum-xor", "00", "31", "4f"),
  row(sum.lrc, "sum-xor", "00", "23", "27"),
  row(internet.internet, "sum-xor", "ffff", "f62a", "72a4"),
  row(unix.bsd, "unix-sum", "0000", "d16f", "c56e"),
  row(unix.sysv, "unix-sum", "0000", "01dd", "0fd9"),
  withKernel(unix.cksum, "unix-sum", "ffffffff", "377a6011", "7bab9ce8"),
  row(fnv.fnv0_32, "fnv", "00000000", "d8d70bf1", "89074759"),
  withKernel(
    fnv.fnv0_64,
    "fnv",
    "0000000000000000",
    "b8fb573c21fe68f1",
    "1f7224b4c8a7bbb9",
  ),
  withKernel(
    fnv.fnv0_128,
    "fnv",
    "00000000000000000000000000000000",
    "616f074a0800010241b1be65c893e811",
    "517098213d50cd2fedca83d32b0c6e31",
  ),
  wideFnv(
    fnv.fnv0_256,
    "00000f0fc2d04a8c1c4c480000000000000000000000029c1da13af1a1280bb1",
  ),
  wideFnv(
    fnv.fnv0_512,
    "0000000000000000000000000bdbafb45e1ad71d3000000000000000000000000000000000000000000000000000000000000000000001fc5980c78db19caab9",
  ),
  wideFnv(
    fnv.fnv0_1024,
    "0000000000000000000000000000000000000000000000000000000000000000000020f60d796040492020000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000066336f13eda60b28429",
  ),
  row(fnv.fnv1_32, "fnv", "811c9dc5", "24148816", "e9c86c6e"),
  withKernel(
    fnv.fnv1_64,
    "fnv",
    "cbf29ce484222325",
    "a72ffc362bf916d6",
    "a8b2f3117de37ace",
  ),
  withKernel(
    fnv.fnv1_128,
    "fnv",
    "6c62272e07bb014262b821756295c58d",
    "8bea2c73be03b30fd4142fb1ec2c2066",
    "185adb693e7c97844ecfa9497cb529b6",
  ),
  wideFnv(
    fnv.fnv1_256,
    "0c37a392d3522f845f2553c403a80f659b80c9a5b0151496cc37419f79b95ef6",
  ),
  wideFnv(
    fnv.fnv1_512,
    "4fdf00ecb9bc04dd193861aa2cbbce95eb975d8b90b6bd721ec2eafe03c46248f7a6c247899280d6d2f42ff6b47bf22079dfd4bfe87fda21488dd29b14bbbace",
  ),
  wideFnv(
    fnv.fnv1_1024,
    "f6f747af25a9de26e8a493431e31b4a1ed2a92304af6ca976bc1d96ffcad35244e3884143f8313f9f4a6700000000000000000000000000000000000000000000000000000000000000000000000000000000000f7ca87ce43227b98c144607e67cc50af99bcc5d1514bb0d923eededd69e8e74701f66fa52a5773983aa6fbae",
  ),
  row(fnv.fnv1a_32, "fnv", "811c9dc5", "bb86b11c", "048fff90"),
  withKernel(
    fnv.fnv1a_64,
    "fnv",
    "cbf29ce484222325",
    "06d5573923c6cdfc",
    "f3f9b7f5e7e47110",
  ),
  withKernel(
    fnv.fnv1a_128,
    "fnv",
    "6c62272e07bb014262b821756295c58d",
    "da2d42a08d04e4585dd325117f71d504",
    "68cce4cd885ea04239f02af30e297870",
  ),
  wideFnv(
    fnv.fnv1a_256,
    "0c2033a9bfac21398d7ba2c403a80f659b80c9a5b01178b5cff0ab62e9d53c4c",
  ),
  wideFnv(
    fnv.fnv1a_512,
    "4fdf00ecb9bc04dd193861afb7066a302c35830ff7b6bd721ec2eafe03c46248f7a6c247899280d6d2f42ff6b47bf22079dfd4bfe880ad9344dab473334d1e50",
  ),
  wideFnv(
    fnv.fnv1a_1024,
    "f6f747af25a9de26e8a493431e31b4a1ed2a92304af6ca976bc1d96ffcad35244dfee3c74fcd62cb8b4fb70000000000000000000000000000000000000000000000000000000000000000000000000000000000f7ca87ce43227b98c144607e67cc50af99bcc5d1514bb0d923eededd69e8e74701ec81ae5eb3a69fee735b22",
  ),
  row(strings.rs, "string-hashes", "00000000", "704952e9", "29a4500b"),
  withKernel(strings.js, "string-hashes", "4e67c6a7", "90a4224b", "dfeffe38"),
  row(strings.pjw, "string-hashes", "00000000", "0678aee9", "04280c57"),
  row(strings.elf, "string-hashes", "00000000", "0678aee9", "04280c57"),
  withKernel(strings.bkdr, "string-hashes", "00000000", "de43d6d5", "c5181667"),
  withKernel(strings.sdbm, "string-hashes", "00000000", "68a07035", "8ca77173"),
  withKernel(strings.djb, "string-hashes", "00001505", "35cdbb82", "34cc38de"),
  withKernel(strings.dek, "string-hashes", "00000000", "ab4acba5", "ea0e6658"),
  row(strings.bp, "string-hashes", "00000000", "56cddc39", "941937e7"),
  row(strings.ap, "string-hashes", "aaaaaaaa", "767f6149", "a18caec3"),
  row(strings.fnv_partow, "string-hashes", "00000000", "9801eaa9", "c6c705b3"),
  row(hsieh.superfasthash, "superfasthash", "00000000", "7a93bd40", "05bf7ce3"),
  withKernel(
    fasthash.fasthash32,
    "fasthash",
    "00000000",
    "89a855ee",
    "e4d76b13",
  ),
  withKernel(
    fasthash.fasthash64,
    "fasthash",
    "0000000000000000",
    "e159b2b46b0208a2",
    "d227a633b6ff1146",
  ),
  row(pearson.pearson8, "pearson", "00", "2f", "a5"),
  row(murmur.murmur1, "murmur", "00000000", "e9b7bc47", "1a251e85"),
  row(murmur.murmur2, "murmur", "00000000", "dccb0167", "212729d0"),
  row(murmur.murmur2a, "murmur", "00000000", "72d40b4c", "53e1b5e5"),
  withKernel(
    murmur.murmur2_64a,
    "murmur",
    "0000000000000000",
    "4977490251674330",
    "5589ca33042a861b",
  ),
  row(
    murmur.murmur2_64b,
    "murmur",
    "0000000000000000",
    "f3b5761170ad0a11",
    "758dd7cc8fc2b751",
  ),
  withKernel(
    murmur3.murmur3_x86_32,
    "murmur",
    "00000000",
    "b4fef382",
    "2e4ff723",
  ),
  withKernel(
    murmur3.murmur3_x86_128,
    "murmur",
    "00000000000000000000000000000000",
    "bb7658c652159a11d7e5e3c5a48c16a9",
    "c383152f672ceeec6cf67b5d2c1de9e5",
  ),
  withKernel(
    murmur3.murmur3_x64_128,
    "murmur",
    "00000000000000000000000000000000",
    "a4cc66db5e64843c05a11e3ac7faf899",
    "6c1b07bc7bbc4be347939ac4a93c437a",
  ),
  row(jenkins.one_at_a_time, "jenkins", "00000000", "c66b58c5", "519e91f5"),
  row(jenkins.lookup2, "jenkins", "bd49d10d", "4bf83526", "fc1558de"),
  row(jenkins.lookup3_32, "jenkins", "deadbeef", "845d9a96", "64a2cd46"),
  row(
    jenkins.lookup3_64,
    "jenkins",
    "deadbeefdeadbeef",
    "88e5e801845d9a96",
    "627c4e7964a2cd46",
  ),
  withKernel(
    spooky.spooky1_128,
    "jenkins",
    "ec9542a2c8fe657a4f6004847596a2d7",
    "5c27704adbddc0111ae827fc54c9658b",
    "bc17d411830f4a3eeb459fd3901849ee",
  ),
  withKernel(spooky.spooky2_32, "jenkins", "6bf50919", "98b9cd87", "aa0693c7"),
  withKernel(
    spooky.spooky2_64,
    "jenkins",
    "232706fc6bf50919",
    "b52b501c98b9cd87",
    "2b12e846aa0693c7",
  ),
  withKernel(
    spooky.spooky2_128,
    "jenkins",
    "1909f56bfc062723c751e8b465ee728b",
    "87cdb9981c502bb5419de8373a03fbf0",
    "c79306aa46e8122b1b340724747e361d",
  ),
  withKernel(strings.djb2, undefined, "00001505", "35cdbb82", "34cc38de"),
  row(sum.xor24, undefined, "000000", "000031", "00004f"),
  {
    hash: internet.tcp_ipv4.with({
      sourceAddress: [192, 0, 2, 1],
      destinationAddress: [198, 51, 100, 200],
    }),
    known: [["", "12fc"], ["a", "b1fa"], [MESSAGES[2], "8575"]],
    vectors: vectorsOf(internet.tcp_ipv4, "sum-xor"),
  },
  widePearson(pearson.pearson16, "2f96"),
  widePearson(pearson.pearson32, "2f9617bc"),
  widePearson(pearson.pearson64, "2f9617bcf608bda5"),
  widePearson(pearson.pearson128, "2f9617bcf608bda5674c9d50614fb8de"),
  widePearson(
    pearson.pearson256,
    "2f9617bcf608bda5674c9d50614fb8de2794325ba95fc77560da708621d8ceb0",
  ),
  row(buzhash32, "buzhash", "00000000", "8d9c76db"),
  {
    hash: buzhash32.with({ window: 17 }),
    label: "buzhash32 over 17 bytes",
    known: [[MESSAGES[2], "70c815f5"]],
    reference: (message) => buzhash32.hex(message.subarray(-17)),
  },
  sip("siphash24_64", "310e0edd47db6f72", "e545be4961ca29a1"),
  sip(
    "siphash24_128",
    "a3817f04ba25a8e66df67214c7550293",
    "5493e99933b0a8117e08ec0f97cfc3d9",
  ),
  sip("siphash13_64", "dcc40f055801acab", "5699512a6dd820d3"),
  sip(
    "siphash13_128",
    "e77ebcb22788a5befd62db6add303001",
    "c17e5505b2bd526c2921cdec1e7e0109",
  ),
  sip("siphash48_64", "41da38992b0579c8", "e0a6a97dd589d383"),
  sip("halfsiphash24_32", "a9359f5b", "74fe2b97"),
  sip("halfsiphash24_64", "218d1f59b9b83cc8", "217d0bcb4e81c902"),
  highwayRow(highway.highwayhash64, "536ec222de567a90", "3bf349a4863f7940"),
  highwayRow(
    highway.highwayhash128,
    "c7fe8f9d8f26ed0f6f3e097f765e5633",
    "54afc42ba5372214d7bc266e0b6c79e0",
  ),
  highwayRow(
    highway.highwayhash256,
    "f574c8c22a4844dd1f35c713730146d9ff1487b9ccbeaeb3f41d75453123da41",
    "2e604278700519c146b1018501dbc362c10634fa17adf58547c3fed47bf884c8",
  ),
].map(withLongAnswer);
