import { murmur2 } from "@x/hash/checksum/murmur";
import kafkajs from "kafkajs";

const { value } = murmur2.with({ seed: 0x9747b28c });

export function createPartitioner() {
  const fallback = kafkajs.Partitioners.DefaultPartitioner();
  return (args) =>
    args.message.key == null || args.message.partition != null
      ? fallback(args)
      : (value(args.message.key) & 0x7fffffff) % args.partitionMetadata.length;
}
