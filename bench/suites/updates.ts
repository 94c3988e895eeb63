// A message that arrives in pieces, through `create`, `update` and `finish`.

import { BASE, INPUTS } from "../cells.ts";
import { peersOf, tasksOf } from "../peers.ts";
import { type Contest, cut } from "../race.ts";

export default function updates(): Promise<Contest[]> {
  const pieces = cut(INPUTS["1 MiB"], 65536);
  return Promise.all(BASE.map(async ({ name, create, update, finish }) => ({
    group: "1 MiB in 64 KiB updates",
    name,
    bytes: 1 << 20,
    ours() {
      const state = create();
      for (const piece of pieces) update(state, piece);
      return finish(state);
    },
    peers: tasksOf(await peersOf(name), "chunks", pieces),
  })));
}
