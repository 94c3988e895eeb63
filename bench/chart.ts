// Draws the root suite as SVG: for each engine and kind of work, our speed over
// that of the fastest peer, as a geometric mean of the algorithms.

import { meanRatio } from "./report.ts";
import type { Column } from "./tables.ts";

const COLOURS = {
  "32 characters to hex": "#0072b2",
  "32 B": "#009e73",
  "1 KiB": "#e69f00",
  "1 MiB": "#cc79a7",
};
const WORKS = Object.entries(COLOURS);

const [WIDTH, HEIGHT, LEFT, TOP, BASE, BAR] = [760, 330, 50, 96, 296, 18];

function text(x: number, y: number, words: string, more = ""): string {
  return `<text x="${x.toFixed(0)}" y="${y.toFixed(0)}"${more}>${words}</text>`;
}

function box(x: number, y: number, height: number, colour: string): string {
  const [left, top, tall] = [x, y, height].map(Math.round);
  const size = `width="${BAR - 2}" height="${tall}"`;
  return `<rect x="${left}" y="${top}" ${size} fill="${colour}"/>`;
}

export function chartOf(columns: Column[]): string {
  const means = columns.map(({ results }) =>
    WORKS.map(([work]) => meanRatio(results.filter((r) => r.group === work)))
  );
  const unit = (BASE - TOP) / Math.max(1, ...means.flat());
  const step = (WIDTH - LEFT - 10) / columns.length;
  const level = Math.round(BASE - unit);
  const centred = ' text-anchor="middle"';

  const bars = columns.flatMap(({ title }, i) => [
    text(LEFT + step * i + 2 * BAR, BASE + 18, title, centred),
    ...means[i].flatMap((mean, work) => {
      const [x, y] = [LEFT + step * i + BAR * work, BASE - mean * unit];
      const label = mean.toFixed(1);
      return [
        box(x, y, mean * unit, WORKS[work][1]),
        text(
          x + BAR / 2 - 1,
          Math.min(y, level) - 4,
          label,
          `${centred} font-size="10"`,
        ),
      ];
    }),
  ]);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="12" fill="#222">`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    text(
      16,
      26,
      "Speed against the fastest other library, node:crypto included",
      ' font-size="15" font-weight="bold"',
    ),
    text(16, 44, "Geometric mean of the root algorithms. Taller is faster."),
    ...WORKS.flatMap(([work, colour], i) => {
      const x = i ? 100 + 80 * i : 16;
      return [box(x, 54, 12, colour), text(x + BAR + 2, 64, work)];
    }),
    ...bars,
    `<path d="M${LEFT - 4} ${level}H${
      WIDTH - 16
    }" stroke="#222" stroke-dasharray="3"/>`,
    text(LEFT - 8, level + 4, "level", ' text-anchor="end"'),
    "</svg>\n",
  ].join("\n");
}
