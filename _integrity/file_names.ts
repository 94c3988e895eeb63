// The ways in which one file's name differs between a list and a disk.

import { withoutInvisibles } from "./written_digest.ts";

/**
 * Lists what a name may have been before another system or an editor changed it:
 * with Windows' separators or code page, with spaces around it, or with accents
 * composed the other way.
 */
export function respellings(name: string): string[] {
  const slashed = name.replaceAll("\\", "/");
  const decoded = fromWindows(slashed.trim());
  const all = [slashed, decoded, decoded.normalize(), decoded.normalize("NFD")];
  return [...new Set(all)].filter((other) => other !== name && other !== "-");
}

/** The {@linkcode likeness} of a name to itself. */
export const EXACT = 3;
/** The {@linkcode likeness} of two spellings of one name. */
export const RESPELLED = 2;

/**
 * Scores how surely a listed name means the file `name`. If either leaves out the
 * other's folders, the score is from 1 to under 2, and grows with how much of
 * `name` the listed name has. For another file it is 0.
 */
export function likeness(listed: string, name: string): number {
  if (withoutDot(listed) === withoutDot(name)) return EXACT;
  const [a, b] = [plainPath(listed), plainPath(name)];
  if (a === b) return RESPELLED;
  if (a.endsWith(`/${b}`)) return 1 + b.length / (b.length + 1);
  return b.endsWith(`/${a}`) ? 1 + a.length / (b.length + 1) : 0;
}

/**
 * Normalizes a name, so that all of its {@linkcode respellings} are equal, and
 * removes `./`.
 */
function plainPath(name: string): string {
  const path = /[^!-[\]-~]/.test(name)
    ? fromWindows(withoutInvisibles(name).replaceAll("\\", "/").trim() || name)
      .normalize()
    : name;
  return withoutDot(path);
}

function withoutDot(path: string): string {
  return path.startsWith("./") ? path.slice(2) : path;
}

function fromWindows(name: string): string {
  // Where Windows-1252 differs from Latin-1.
  const high = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
  return name.replace(/[\udc80-\udcff]/gu, (stray) => {
    const byte = stray.charCodeAt(0) & 255;
    return high[byte - 128] ?? String.fromCharCode(byte);
  });
}
