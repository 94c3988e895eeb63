import kafkajs from "kafkajs";
import { bytes, hex, times } from "./data.js";

/** Calls the partitioner as a producer does for each message. */
export function partition(
  { createPartitioner = kafkajs.Partitioners.DefaultPartitioner },
) {
  const partitioner = createPartitioner();
  const partitionMetadata = times(12, (i) => ({ partitionId: i, leader: 0 }));
  const messages = times(1000, (i) => ({
    key: `${i % 10 ? "user" : "café"}-${hex(bytes(4 + i % 13, i))}`,
    partition: i % 100 ? undefined : 3,
    value: "",
  }));
  return () =>
    messages.map((message) =>
      partitioner({ topic: "events", partitionMetadata, message })
    );
}
