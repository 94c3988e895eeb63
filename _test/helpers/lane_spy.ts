import { LongLanes } from "../../_batch/long_lanes.ts";
import { Machine } from "../../_core/machine.ts";

/**
 * Runs `work`, and returns its result with the number of bytes that went through
 * the SIMD lanes for long messages. Those are the bytes that were compressed
 * during `LongLanes.update`, but not by a machine of the core.
 */
export async function spyOnLanes(work) {
  const { update } = LongLanes.prototype, { compress } = Machine.prototype;
  let laneBytes = 0;
  LongLanes.prototype.update = function (messages, pieces) {
    Machine.prototype.compress = function (start, end) {
      laneBytes -= end - start;
      compress.call(this, start, end);
    };
    for (const { position } of messages) laneBytes -= position;
    update.call(this, messages, pieces);
    for (const { position } of messages) laneBytes += position;
    Machine.prototype.compress = compress;
  };
  try {
    return { result: await work(), laneBytes };
  } finally {
    LongLanes.prototype.update = update;
  }
}
