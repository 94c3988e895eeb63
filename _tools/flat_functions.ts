// Prints the flat functions of the five base files, which differ only in the
// algorithm's name. Each file keeps what stands above the marker.

import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";

const ROOT = new URL("../", import.meta.url);
const MARKER =
  "// The rest is printed by _tools/flat_functions.ts: `deno task print`.\n";

const BASE = [
  { name: "md5", title: "MD5", blockSize: 64 },
  { name: "sha1", title: "SHA-1", blockSize: 64 },
  { name: "sha256", title: "SHA-256", blockSize: 64 },
  { name: "sha512", title: "SHA-512", blockSize: 128 },
  { name: "ripemd160", title: "RIPEMD-160", blockSize: 64 },
];

interface Described {
  name: string;
  summary: string;
  /** Each parameter's declaration, and what it is. */
  parameters: [declaration: string, meaning: string][];
  result: [type: string, meaning?: string];
  throws: string[];
  /** Statements that check something with `assertEquals`. */
  example: string;
  /** The arguments after the last, which the core refuses. */
  extras?: string[];
}

const STATE: [string, string] = ["state: State", "A message in progress."];
const DATA: [string, string] = ["data: Input", "Text, as UTF-8, or bytes."];
const BAD_DATA =
  "{TypeError} If `data` is not text or bytes, or an extra argument follows.";
const BAD_STATE = "{TypeError} If the state is finished, or is another hash's.";
const FROM_MAP = ["extra", "list"];

function functionsOf(name: string, title: string): Described[] {
  const abc = createHash(name).update("abc").digest();
  const start = `"${abc.toString("hex").slice(0, 8)}"`;
  const firstByte = `0x${abc.toString("hex").slice(0, 2)}`;
  const withA = (options = "") =>
    `const state = create(${options});\nupdate(state, "a");\n`;
  return [{
    name: "create",
    summary: "Starts an empty message.",
    parameters: [[
      "options?: CreateOptions",
      "Whether the state can be saved.",
    ]],
    result: ["State", "A state for {@linkcode update}."],
    throws: ["{TypeError} If an option is unknown or of the wrong type."],
    example: `assertEquals(digest(create()), hex(""));`,
  }, {
    name: "update",
    summary: "Appends to a message. Where it is cut never changes the digest.",
    parameters: [STATE, DATA],
    result: ["void"],
    throws: [BAD_DATA, BAD_STATE],
    example:
      `${withA()}update(state, Uint8Array.of(0x62, 0x63));\nassertEquals(digest(state), hex("abc"));`,
    extras: ["extra"],
  }, {
    name: "finish",
    summary: "Ends a message, and uses its state up.",
    parameters: [STATE],
    result: ["Bytes", `The ${title} digest.`],
    throws: [BAD_STATE],
    example: `${withA()}assertEquals(finish(state), hash("a"));`,
    extras: FROM_MAP,
  }, {
    name: "digest",
    summary: "Like {@linkcode finish}, as text.",
    parameters: [STATE, [
      "encoding?: Encoding",
      "How to write the digest: hex unless given.",
    ]],
    result: ["string", `The ${title} digest.`],
    throws: [BAD_STATE, "{TypeError} If the encoding is unknown."],
    example:
      `const state = create();\nupdate(state, "abc");\nassertEquals(digest(state, "base64").slice(0, 8), "${
        abc.toString("base64").slice(0, 8)
      }");`,
    extras: ["extra"],
  }, {
    name: "hash",
    summary: "Hashes a whole message.",
    parameters: [DATA],
    result: ["Bytes", `The ${title} digest.`],
    throws: [BAD_DATA],
    example: `assertEquals(hash("abc")[0], ${firstByte});`,
    extras: FROM_MAP,
  }, {
    name: "hex",
    summary: "Hashes a whole message to text.",
    parameters: [DATA],
    result: ["string", `The ${title} digest in lower-case hex.`],
    throws: [BAD_DATA],
    example: `assertEquals(hex("abc").slice(0, 8), ${start});`,
    extras: FROM_MAP,
  }, {
    name: "hashInto",
    summary:
      "Hashes a whole message into an array of yours, and allocates no other.",
    parameters: [DATA, [
      "target: Uint8Array",
      "Where the digest goes. It may be the memory that `data` views.",
    ], [
      "offset?: number",
      "Where in `target` the digest starts: 0 unless given.",
    ]],
    result: ["void"],
    throws: [
      BAD_DATA,
      "{TypeError} If `target` is detached, or is not a `Uint8Array`.",
      "{RangeError} If the digest does not fit. `target` is left untouched.",
    ],
    example:
      `const target = new Uint8Array(100);\nhashInto("abc", target, 4);\nassertEquals(target[4], ${firstByte});`,
    extras: ["extra"],
  }, {
    name: "clone",
    summary: "Copies a state.",
    parameters: [STATE],
    result: ["State", "A state that goes its own way from here."],
    throws: [BAD_STATE],
    example: `${withA()}assertEquals(digest(clone(state)), digest(state));`,
  }, {
    name: "bytesHashed",
    summary: "Tells the length of a message so far: where to carry on from.",
    parameters: [STATE],
    result: ["number", "The length in bytes."],
    throws: [BAD_STATE],
    example: `${withA()}assertEquals(bytesHashed(state), 1);`,
  }, {
    name: "save",
    summary:
      "Writes a state so that every runtime and later release can restore it.",
    parameters: [[
      "state: State",
      "A message from `create({ resumable: true })`.",
    ]],
    result: ["Bytes", "The saved state, which holds pieces of the input."],
    throws: [BAD_STATE, "{TypeError} If the state is not resumable."],
    example: `${
      withA("{ resumable: true }")
    }assertEquals(digest(restore(save(state))), hex("a"));`,
    extras: FROM_MAP,
  }, {
    name: "restore",
    summary: "Reads a saved state.",
    parameters: [[
      "saved: ArrayBufferView | ArrayBufferLike",
      "What {@linkcode save} returned.",
    ]],
    result: ["State", "A resumable state."],
    throws: [
      "{TypeError} If the bytes are damaged, or are another hash's.",
      "{RangeError} If their format needs a newer release.",
    ],
    example:
      `const state = restore(save(create({ resumable: true })));\nassertEquals(digest(state), hex(""));`,
  }, {
    name: "engines",
    summary: "Prepares every engine.",
    parameters: [],
    result: ["Engine[]", "Those that work here."],
    throws: [],
    example: `assertEquals(engines()[0], "js");`,
  }];
}

const nameOf = (declaration: string) => /\w+/.exec(declaration)![0];

/** `head(a, b)tail` on one line if it fits, or else as `deno fmt` breaks it. */
function signature(head: string, parameters: string[], tail: string): string {
  const line = `${head}(${parameters.join(", ")})${tail}\n`;
  return line.length <= 81
    ? line
    : `${head}(\n${parameters.map((one) => `  ${one},\n`).join("")})${tail}\n`;
}

function comment(hash: string, about: Described, imported: string[]): string {
  const { summary, example, parameters, result, throws } = about;
  const lines = [
    summary,
    "",
    "@example Usage",
    "```ts",
    `import { ${imported.join(", ")} } from "@x/hash/${hash}";`,
    'import { assertEquals } from "@std/assert";',
    "",
    ...example.split("\n"),
    "```",
    "",
    ...parameters.map(([one, meaning]) => `@param ${nameOf(one)} ${meaning}`),
    ...result[1] ? [`@returns ${result[1]}`] : [],
    ...throws.map((error) => `@throws ${error}`),
  ];
  return `/**\n${
    lines.map((line) => ` * ${line}`.trimEnd()).join("\n")
  }\n */\n`;
}

/** An overload keeps the extra arguments out of what users see. */
function declaration(about: Described, lead: string, body: string): string {
  const { name, result: [type], extras = [] } = about;
  const given = about.parameters.map(([one]) => one);
  const all = [...given, ...extras.map((extra) => `${extra}?: unknown`)];
  const head = `${lead}function ${name}`;
  return (extras.length ? signature(head, given, `: ${type};`) : "") +
    signature(head, all, `: ${type} {`) +
    `  ${type === "void" ? "" : "return "}${body};\n}\n`;
}

function print({ name, title, blockSize }: typeof BASE[number]): string {
  const functions = functionsOf(name, title);
  const names = functions.map((one) => one.name).sort();
  const printed = functions.map((about) => {
    const imported = names.filter((one) => about.example.includes(`${one}(`));
    const passed = [
      ...about.parameters.map(([one]) => nameOf(one)),
      ...about.extras ?? [],
    ];
    const call = `core.${about.name}(${["hasher", ...passed].join(", ")})`;
    return comment(name, about, imported) + declaration(about, "export ", call);
  });
  const withEngine: Described = {
    name: "withEngine",
    summary: `Pins ${title} to an engine.`,
    parameters: [["parameters: { engine?: Engine }", "The engine."]],
    result: ["Hash", "A hash that uses no other."],
    throws: [
      "{TypeError} If the engine does not work here, or a parameter is unknown.",
    ],
    example: `assertEquals(pinned({ engine: "js" }).name, "${name}");`,
    extras: FROM_MAP,
  };
  return `${MARKER}// These are the members of \`${name}\`, so this module is a \`Hash\` itself.

/** The algorithm's name. */
export const name = "${name}";
/** The size of a block in bytes. */
export const blockSize = ${blockSize};
/** The size of a digest in bytes. */
export const digestSize = ${createHash(name).digest().length};

${printed.join("\n")}
${comment(name, withEngine, ["with as pinned"])}${
    declaration(
      withEngine,
      "",
      "toHash(core.configure(hasher, parameters, extra, list))",
    )
  }export { withEngine as with };

function assemble(): Hash {
  return fromMembers(hasher, {
${functions.map((one) => `    ${one.name},\n`).join("")}    with: withEngine,
  });
}
`;
}

/** Maps each base file's path to the text that it should have. */
export function flatFiles(): Map<string, string> {
  return new Map(BASE.map((hash) => {
    const path = `${hash.name}.ts`;
    const [own] = readFileSync(new URL(path, ROOT), "utf8").split(MARKER);
    return [path, own + print(hash)];
  }));
}

if (import.meta.main) {
  for (const [path, text] of flatFiles()) {
    writeFileSync(new URL(path, ROOT), text);
  }
}
