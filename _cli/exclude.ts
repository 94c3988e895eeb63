// The globs of --exclude. Only `*`, `?` and `**` are special.

/** Characters with a meaning in a regular expression, and the three wildcards. */
const SPECIAL = /(?<=^|\/)\*{2,}\/|\*+|[?$()+.[\\\]^{|}]/g;

function translate(special: string): string {
  if (special === "?") return "[^/]";
  if (special === "*") return "[^/]*";
  if (special[0] !== "*") return `\\${special}`;
  // As a whole name, `**` stands for any number of folders, and that may be none.
  return special.endsWith("/") ? "(?:.*/)?" : ".*";
}

/**
 * Returns the filter of a walk that leaves out whatever a glob matches. A glob
 * with no `/` matches a name at any depth, and any other the path from the folder.
 */
export function filterOf(
  globs: readonly string[],
): ((path: string) => boolean) | undefined {
  if (globs.length === 0) return;
  const tests = globs.map((glob) => {
    const source = glob.replace(/^\.?\//, "").replace(SPECIAL, translate);
    // The path of a folder ends with `/`.
    const pattern = new RegExp(`^${source}/?$`, "su");
    return glob.includes("/")
      ? (path: string) => pattern.test(path)
      : (path: string) => pattern.test(baseName(path));
  });
  return (path) => !tests.some((matches) => matches(path));
}

function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/", path.length - 2) + 1);
}
