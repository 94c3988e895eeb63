import { getCreate2Address, id, TypedDataEncoder } from "ethers";
import { permit, times } from "./data.js";

export function permits() {
  const all = times(10, permit);
  return () =>
    all.map(({ domain, types, message }) => {
      const digest = TypedDataEncoder.hash(domain, types, message);
      return getCreate2Address(message.owner, digest, id("code"));
    });
}
