/**
 * The Internet checksum (RFC 1071) of IP, ICMP, UDP and TCP headers. To make
 * one, zero the checksum field first. For a packet with a correct checksum, the
 * result is 0.
 *
 * ```ts
 * import { internet, tcp_ipv4 } from "@x/hash/checksum/internet";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(internet.hex([0, 1, 0xf2, 3, 0xf4, 0xf5, 0xf6, 0xf7]), "220d");
 *
 * const tcp = tcp_ipv4.with({
 *   sourceAddress: [192, 0, 2, 1],
 *   destinationAddress: [198, 51, 100, 200],
 * });
 * assertEquals(tcp.hex("a"), "b1fa");
 * ```
 *
 * @module
 */

import type { Algorithm } from "../_core/algorithm.ts";
import { checksum, defineNumber, writeNumber } from "../_core/checksum.ts";
import { bytes, type Parameter, parameterized } from "../_core/parameters.ts";
import type { Checksum, Input } from "../_core/types.ts";
import { foldCarries, overBlocks } from "./_one_word.ts";
import { compressTail } from "./_tail.ts";

/** The addresses that TCP's pseudo-header holds. Each defaults to 0.0.0.0. */
export interface TcpParameters {
  /** The four bytes of the sender's IPv4 address. */
  sourceAddress?: Input;
  /** The four bytes of the receiver's IPv4 address. */
  destinationAddress?: Input;
}

/** The ones'-complement sum of big-endian 16-bit words. */
const compressor = /* @__PURE__ */ overBlocks(4, (words, M, at, end) => {
  let sum = words[0];
  while (at < end) {
    // The sum stays under 2^31 for this many bytes, and is then folded.
    for (const stop = Math.min(end, at + 32768); at < stop; at += 4) {
      const x = M.getInt32(at);
      sum = sum + (x & 0xffff) + (x >>> 16) | 0;
    }
    sum = foldCarries(sum);
  }
  words[0] = sum;
});

/** `header` returns the sum of the pseudo-header for a message of that length. */
function variant(name: string, header: (length: number) => number): Algorithm {
  return checksum({
    name,
    digestSize: 2,
    compressor,
    finalize(machine, digest) {
      const extra = header(machine.position + machine.filled);
      compressTail(machine);
      writeNumber(digest, ~foldCarries(machine.words[0] + extra));
    },
  });
}

/** The sum of the pseudo-header (RFC 9293, section 3.1). */
function pseudoHeader(addresses: number[], length: number): number {
  if (length > 0xffff) {
    throw new RangeError(
      `Cannot finish tcp-ipv4: the segment has ${length} bytes, expected 65535 at most`,
    );
  }
  const protocol = 6;
  return addresses.reduce(
    (sum, byte, i) => sum + (i & 1 ? byte : byte << 8),
    protocol + length,
  );
}

function tcp(): Algorithm {
  const address: Parameter<Uint8Array> = [new Uint8Array(4), bytes(4)];
  return parameterized(
    { sourceAddress: address, destinationAddress: address },
    ({ sourceAddress, destinationAddress }) => {
      const addresses = [...sourceAddress, ...destinationAddress];
      return variant("tcp-ipv4", (length) => pseudoHeader(addresses, length));
    },
  );
}

/**
 * The Internet checksum of the message alone. For the headers of IP and ICMP,
 * where it catches accidents. Not cryptographic.
 */
export const internet: Checksum<number> = /* @__PURE__ */ defineNumber(
  /* @__PURE__ */ variant("internet", () => 0),
);

/**
 * The checksum of a TCP segment over IPv4, which has up to 65535 bytes. It
 * catches accidents, and is not cryptographic.
 */
export const tcp_ipv4: Checksum<number, TcpParameters> =
  /* @__PURE__ */ defineNumber(/* @__PURE__ */ tcp());
