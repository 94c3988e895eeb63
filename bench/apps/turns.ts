// Lets two live processes work in short turns. A shared machine can change its
// speed twofold within a second, so only times that are this close together can
// be compared.

import { EventEmitter, on } from "node:events";
import type { ServerResponse } from "node:http";
import { text } from "node:stream/consumers";
import { type Engine, runIn } from "../engines.ts";
import { serve } from "./loopback.ts";

/** A running program, which waits for its next turn. */
export interface Player {
  /** Gives it a turn, and returns the milliseconds that a pass took. */
  play(): Promise<number>;
  /** Ends it, and returns the fingerprint of its output. */
  stop(): Promise<string>;
}

/** Starts a program that calls `time.js`, and waits until it is ready. */
export async function startPlayer(
  engine: Engine,
  program: string,
): Promise<Player> {
  const events = new EventEmitter(), requests = on(events, "request");
  const { url, close } = await serve(async (request, response) => {
    events.emit("request", await text(request), response);
  });
  let output = "";
  const source = `globalThis.turnsUrl = "${url}";\n${program}`;
  const ended = runIn(engine, source, (line) => {
    const report = JSON.parse(line);
    if (report.error) throw new Error(report.error);
    output = report.output;
    return true;
  }).finally(close);
  ended.catch((error) => events.emit("error", error));

  // The program reports a turn in a request, and waits for the response.
  let waiting: ServerResponse;
  async function nextReport(): Promise<number> {
    const [body, response] = (await requests.next()).value;
    waiting = response;
    return Number(body);
  }
  await nextReport();
  return {
    play() {
      waiting.end("play");
      return nextReport();
    },
    async stop() {
      waiting.end("stop");
      await ended;
      return output;
    },
  };
}
