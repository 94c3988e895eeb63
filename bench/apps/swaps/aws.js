import { crc32c, sha256 } from "@x/hash";
import { toAwsChecksum } from "@x/hash/adapters";

export const settings = {
  sha256: toAwsChecksum(sha256),
  checksumAlgorithms: { CRC32C: toAwsChecksum(crc32c) },
};
