// The applications that are measured.

export interface Application {
  /** Its name on the command line and in the results. */
  id: string;
  /** The package and its work, as the table shows them. */
  title: string;
  /** A file of `work/`, and its export that prepares the work. */
  work: [file: string, name: string];
  /** A file of `swaps/`: a module that the work is given, or a bundler's aliases. */
  swap: string;
  /** Whether docs/migration.md says to keep what you have. */
  keep?: boolean;
  /** Whether it needs Node's modules, so that no browser can run it. */
  serverOnly?: boolean;
}

export const ALIASES = "aliases.json";

// deno-fmt-ignore
export const APPLICATIONS: Application[] = [
  { id: "ethers", title: "ethers: typed data and addresses", work: ["ethers.js", "permits"], swap: "ethers.js" },
  { id: "viem", title: "viem: typed data and addresses", work: ["viem.js", "permits"], swap: ALIASES },
  { id: "bip39", title: "@scure/bip39: seeds", work: ["bip39.js", "seeds"], swap: ALIASES },
  { id: "merkle-tree", title: "@openzeppelin/merkle-tree: 50 claims", work: ["merkle_tree.js", "airdrop"], swap: ALIASES },
  { id: "yazl", title: "yazl: a zip of stored files", work: ["yazl.js", "store"], swap: ALIASES, serverOnly: true },
  { id: "kafkajs", title: "kafkajs: partitioning by key", work: ["kafkajs.js", "partition"], swap: "kafkajs.js", serverOnly: true },
  { id: "object-hash", title: "object-hash: a cache of queries", work: ["object_hash.js", "cache"], swap: "object_hash.js" },
  { id: "aws-sign", title: "AWS SDK: SigV4 signatures", work: ["aws.js", "sign"], swap: "aws.js" },
  { id: "aws-crc32c", title: "AWS SDK: 8 MiB upload with CRC-32C", work: ["aws.js", "largeCrc32c"], swap: "aws.js" },
  { id: "aws-small", title: "AWS SDK: 1 KiB upload", work: ["aws.js", "small"], swap: "aws.js", keep: true },
  { id: "aws-large", title: "AWS SDK: 8 MiB upload", work: ["aws.js", "large"], swap: "aws.js", keep: true },
  { id: "git", title: "isomorphic-git: indexing a pack", work: ["git.js", "indexPack"], swap: ALIASES, keep: true, serverOnly: true },
  { id: "webpack-calls", title: "webpack: the hash calls of a build", work: ["webpack.js", "hashCalls"], swap: "webpack.js", keep: true, serverOnly: true },
  { id: "webpack-build", title: "webpack: a whole build", work: ["webpack.js", "build"], swap: "webpack.js", keep: true, serverOnly: true },
];
