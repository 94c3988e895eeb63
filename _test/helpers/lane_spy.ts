import { LongLanes } from "../../_batch/long_lanes.ts";
import { BlockMessage } from "../../_core/message.ts";

/**
 * Runs `work`, and returns its result with the number of bytes that went through
 * the SIMD lanes for long messages. Those are the bytes that `LongLanes.update`
 * added to its messages without the help of the core.
 */
export async function spyOnLanes(work) {
  const updateLanes = LongLanes.prototype.update;
  const updateAlone = BlockMessage.prototype.update;
  let laneBytes = 0;
  LongLanes.prototype.update = function (messages, pieces) {
    BlockMessage.prototype.update = function (data) {
      laneBytes -= data.length;
      updateAlone.call(this, data);
    };
    try {
      for (const piece of pieces) laneBytes += piece.length;
      updateLanes.call(this, messages, pieces);
    } finally {
      BlockMessage.prototype.update = updateAlone;
    }
  };
  try {
    return { result: await work(), laneBytes };
  } finally {
    LongLanes.prototype.update = updateLanes;
  }
}
