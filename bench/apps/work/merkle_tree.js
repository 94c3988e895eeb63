import { StandardMerkleTree } from "@openzeppelin/merkle-tree";
import { address, times } from "./data.js";

export function airdrop() {
  const claims = times(50, (i) => [address(i), `${i}000000000000000000`]);
  return () => {
    const tree = StandardMerkleTree.of(claims, ["address", "uint256"]);
    return [tree.root, tree.getProof(7)];
  };
}
