// The base hashes. Known answers are from OpenSSL.

import {
  md5,
  ripemd160,
  sha1,
  sha224,
  sha256,
  sha384,
  sha512,
  sha512_224,
  sha512_256,
} from "../../mod.ts";
import { openssl, standard } from "./row.ts";

const TWO_BLOCKS = "abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq";
const DIGITS = "0123456789".repeat(30);

function row(hash, empty, abc, twoBlocks, digits) {
  return {
    hash,
    engines: ["js", "wasm", "native"],
    known: [["", empty], ["abc", abc], [TWO_BLOCKS, twoBlocks], [
      DIGITS,
      digits,
    ]],
    vectors: standard(hash.name.replace("-", "_")),
    reference: openssl(hash.name),
  };
}

export const BASE = [
  row(
    md5,
    "d41d8cd98f00b204e9800998ecf8427e",
    "900150983cd24fb0d6963f7d28e17f72",
    "8215ef0796a20bcaaae116d3876c664a",
    "b60b5c6644c049e58f5c485578634c1f",
  ),
  row(
    sha1,
    "da39a3ee5e6b4b0d3255bfef95601890afd80709",
    "a9993e364706816aba3e25717850c26c9cd0d89d",
    "84983e441c3bd26ebaae4aa1f95129e5e54670f1",
    "8e7fd677f6da2e2f7ae92f64367dcbf423d7f042",
  ),
  row(
    sha224,
    "d14a028c2a3a2bc9476102bb288234c415a2b01f828ea62ac5b3e42f",
    "23097d223405d8228642a477bda255b32aadbce4bda0b3f7e36c9da7",
    "75388b16512776cc5dba5da1fd890150b0c6455cb4f58b1952522525",
    "7e0c4eeb4b0e1dbcb053698b4b3b1a557d844f2ac92d1acb6b60f32f",
  ),
  row(
    sha256,
    "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855",
    "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad",
    "248d6a61d20638b8e5c026930c3e6039a33ce45964ff2167f6ecedd419db06c1",
    "ba6ab297dbb2bcbc66d54fb768e01920acb58b5552455834f4563807cbd46efb",
  ),
  row(
    sha384,
    "38b060a751ac96384cd9327eb1b1e36a21fdb71114be07434c0cc7bf63f6e1da274edebfe76f65fbd51ad2f14898b95b",
    "cb00753f45a35e8bb5a03d699ac65007272c32ab0eded1631a8b605a43ff5bed8086072ba1e7cc2358baeca134c825a7",
    "3391fdddfc8dc7393707a65b1b4709397cf8b1d162af05abfe8f450de5f36bc6b0455a8520bc4e6f5fe95b1fe3c8452b",
    "f805c015024cf93cd15e5dcf75cb818016244212369ede62c16dc2202b2ed28fc3ffc280c282b5cf1873c4eb3893c4f5",
  ),
  row(
    sha512,
    "cf83e1357eefb8bdf1542850d66d8007d620e4050b5715dc83f4a921d36ce9ce47d0d13c5d85f2b0ff8318d2877eec2f63b931bd47417a81a538327af927da3e",
    "ddaf35a193617abacc417349ae20413112e6fa4e89a97ea20a9eeee64b55d39a2192992a274fc1a836ba3c23a3feebbd454d4423643ce80e2a9ac94fa54ca49f",
    "204a8fc6dda82f0a0ced7beb8e08a41657c16ef468b228a8279be331a703c33596fd15c13b1b07f9aa1d3bea57789ca031ad85c7a71dd70354ec631238ca3445",
    "0e36f261671f447cf7bc4805250b447013406eeaf2c8ef49b5800c3ad45d28b7d14ebfff3849571784fa1027b4115602690dfd34e2f004cb23c08b16d4e66279",
  ),
  row(
    sha512_224,
    "6ed0dd02806fa89e25de060c19d3ac86cabb87d6a0ddd05c333b84f4",
    "4634270f707b6a54daae7530460842e20e37ed265ceee9a43e8924aa",
    "e5302d6d54bb242275d1e7622d68df6eb02dedd13f564c13dbda2174",
    "f60d0c2ba7cf2a8ec0dcbf84268ff5dd3c86a8c71c3a220d3c489348",
  ),
  row(
    sha512_256,
    "c672b8d1ef56ed28ab87c3622c5114069bdd3ad7b8f9737498d0c01ecef0967a",
    "53048e2681941ef99b2e29b76b4c7dabe4c2d0c634fc6d46e0e2f13107e7af23",
    "bde8e1f9f19bb9fd3406c90ec6bc47bd36d8ada9f11880dbc8a22a7078b6a461",
    "84aa4076d062359cb19c2abc781d94c1c250f97848da54c0ef963227edc4b0f7",
  ),
  row(
    ripemd160,
    "9c1185a5c5e9fc54612808977ee8f548b2258d31",
    "8eb208f7e05d987a9b044a8e98c6b087f15a0bfc",
    "12a053384a9c0c88e405a06c27dcf49ada62eb2b",
    "f41ba58b952ad23e83c653a72464b560f969ba76",
  ),
];
