// Input that is the same in every process.

export const times = (count, make) =>
  Array.from({ length: count }, (_, i) => make(i));

/** Bytes from a xorshift generator. */
export function bytes(size, seed = 0) {
  const result = new Uint8Array(size);
  let state = Math.imul(seed + 1, 0x9e3779b1);
  for (let i = 0; i < size; i++) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    result[i] = state;
  }
  return result;
}

export const hex = (array) =>
  Array.from(array, (byte) => byte.toString(16).padStart(2, "0")).join("");

/** An Ethereum address, in lower case. */
export const address = (seed) => `0x${hex(bytes(20, seed))}`;

/** An ERC-2612 permit, as EIP-712 typed data. */
export const permit = (i) => ({
  domain: {
    name: "Token",
    version: "1",
    chainId: 1,
    verifyingContract: address(0),
  },
  types: {
    Permit: [
      { name: "owner", type: "address" },
      { name: "spender", type: "address" },
      { name: "value", type: "uint256" },
      { name: "nonce", type: "uint256" },
      { name: "deadline", type: "uint256" },
    ],
  },
  primaryType: "Permit",
  message: {
    owner: address(2 * i + 1),
    spender: address(2 * i + 2),
    value: 10n ** 18n,
    nonce: BigInt(i),
    deadline: 1800000000n,
  },
});
