// Checks what users read on hover and on JSR: `deno task check:docs [FILE...]`.
// With no file it takes every entry point. `test:docs` runs the examples.
//
// - A function has a summary, `@typeParam`, `@param`, `@returns`, and `@throws`
//   if it has parameters, unless it says that it "never throws". So does each
//   method of `Hash` and of the interfaces that extend it.
// - An exported function or class has an `@example` with a title and code. One
//   serves for all overloads.
// - No constant holds a function: its parameters would not show. One may hold a
//   class, as it must where the class is also called without `new`.
// - An algorithm's first paragraph says what it is for, and gives a verdict.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { relative } from "node:path";
import process from "node:process";
import { fileURLToPath, pathToFileURL } from "node:url";
import { sourceExports } from "./exports.ts";

const VERDICT = /\b(sound|weak|flawed|broken|not cryptographic)\b/i;
/** A summary with fewer words than this cannot hold a name, a verdict and a purpose. */
const LEAST_WORDS = 10;

// The parts of what `deno doc --json` prints that are read here.

interface Documented {
  jsDoc?: {
    doc?: string;
    tags?: { kind: string; name?: string; doc?: string; tsType?: Type }[];
  };
  location: { filename: string; line: number };
}

interface Type {
  repr?: string;
  kind?: string;
  value?: { typeParams?: Type[]; asserts?: boolean };
}

interface Parameter {
  name?: string;
  left?: Parameter;
  arg?: Parameter;
}

interface Signature {
  params?: Parameter[];
  typeParams?: { name: string }[];
  returnType?: Type;
  hasBody?: boolean;
}

interface Member extends Documented, Signature {
  name: string;
}

interface Declaration extends Documented {
  kind: string;
  declarationKind: string;
  def: Signature & {
    elements?: Export[];
    extends?: Type[];
    methods?: Member[];
    properties?: Member[];
  };
}

interface Export {
  name: string;
  declarations: Declaration[];
}

type Values = Record<string, unknown>;

function tagsOf({ jsDoc }: Documented, kind: string) {
  return jsDoc?.tags?.filter((tag) => tag.kind === kind && tag.doc) ?? [];
}

function givesNothing(type: Type | undefined): boolean {
  if (type?.repr === "Promise") {
    return givesNothing(type.value?.typeParams?.[0]);
  }
  return ["void", "never"].includes(type?.repr!) || !!type?.value?.asserts;
}

function* checkSignature(node: Documented, signature: Signature) {
  const { params = [], typeParams = [], returnType } = signature;
  // A destructured parameter has no name, so its `@param` may use any.
  const tagged = tagsOf(node, "param").map(({ name }) => name!)
    .filter((name) => !name.includes("."));
  const names = params.map((p, i) => (p.left ?? p.arg ?? p).name ?? tagged[i]);
  for (const name of names) {
    if (!tagged.includes(name)) {
      yield `has no @param ${name ?? "for a pattern"}`;
    }
  }
  for (const name of tagged) {
    if (!names.includes(name)) {
      yield `has @param ${name}, and no such parameter`;
    }
  }
  for (const { name } of typeParams) {
    if (!tagsOf(node, "template").some((tag) => tag.name === name)) {
      yield `has no @typeParam ${name}`;
    }
  }
  if (!givesNothing(returnType) && tagsOf(node, "return").length === 0) {
    yield "has no @returns";
  }
  const tellsErrors = tagsOf(node, "throws").some((tag) => tag.tsType) ||
    /never\s+throws/i.test(node.jsDoc?.doc ?? "");
  if (params.length > 0 && !tellsErrors) {
    yield 'has no @throws {Type}, and does not say that it "never throws"';
  }
}

function hasExample(node: Documented): boolean {
  return tagsOf(node, "example").some(({ doc }) =>
    /^[^`\n][^]*```ts/.test(doc!)
  );
}

/** `deno doc` lists some constants as functions, so look at the source. */
function isConstant({ location }: Documented): boolean {
  const lines = readFileSync(new URL(location.filename), "utf8").split("\n");
  return /^(export )?(const|let) /.test(lines[location.line]);
}

function* checkConstant({ jsDoc }: Documented, value: unknown) {
  if (typeof value === "function") {
    const isClass = Reflect.ownKeys(value.prototype ?? {}).length > 1 ||
      value.prototype &&
        Object.getPrototypeOf(value.prototype) !== Object.prototype;
    if (!isClass) yield "is a constant that holds a function";
  } else if ("digestSize" in Object(value)) {
    const [summary] = (jsDoc?.doc ?? "").trim().split("\n\n");
    const words = summary.split(/\s+/);
    if (words.length < LEAST_WORDS) yield "does not say what it is for";
    if (!VERDICT.test(words.join(" "))) {
      yield 'does not say "sound", "weak", "flawed", "broken" or "not cryptographic"';
    }
  }
}

const problems = new Set<string>();

function report(node: Documented, name: string, found: Iterable<string>): void {
  const { filename, line } = node.location;
  const place = `${relative(".", fileURLToPath(filename))}:${line + 1}`;
  if (!node.jsDoc?.doc?.trim()) found = ["has no summary"];
  for (const problem of found) problems.add(`${place} ${name} ${problem}`);
}

function checkExport({ name, declarations }: Export, values: Values): void {
  // Users see the overloads of a function, and not the body that follows them.
  const isOverloaded =
    declarations.filter(({ kind }) => /function|reference/.test(kind)).length >
      1;
  const shown = declarations.filter(({ kind, declarationKind, def }) =>
    kind !== "reference" && declarationKind !== "private" &&
    !(isOverloaded && def.hasBody)
  );
  const callable = shown.filter(({ kind }) => /function|class/.test(kind));
  if (callable.length > 0 && !callable.some(hasExample)) {
    report(callable[0], name, ["has no @example with a title and ```ts code"]);
  }
  for (const node of shown) {
    const { kind, def } = node;
    if (kind === "variable" || kind === "function" && isConstant(node)) {
      report(node, name, checkConstant(node, values[name]));
    } else if (kind === "function") {
      report(node, name, checkSignature(node, def));
    } else if (kind === "namespace") {
      def.elements?.forEach((e) => checkExport(e, Object(values[name])));
    } else report(node, name, []);
    const family = [name, ...def?.extends?.map?.(({ repr }) => repr) ?? []];
    if (
      kind === "interface" && family.some((n) => /^(Hash|Checksum)$/.test(n!))
    ) {
      for (const member of [...def.methods ?? [], ...def.properties ?? []]) {
        const found = def.methods?.includes(member)
          ? checkSignature(member, member)
          : [];
        report(member, `${name}.${member.name}`, found);
      }
    }
  }
}

const given = process.argv.slice(2);
const urls = given.length > 0
  ? given.map((file) => pathToFileURL(file).href)
  : Object.values(sourceExports())
    .map((file) => new URL(`../${file}`, import.meta.url).href);
const { nodes } = JSON.parse(
  execFileSync(process.execPath, ["doc", "--json", ...urls], {
    encoding: "utf8",
    maxBuffer: 1 << 28,
  }),
) as { nodes: Record<string, { module_doc?: object; symbols: Export[] }> };

for (const url of urls) {
  const { module_doc, symbols = [] } = nodes[url];
  const location = { filename: url, line: 0 };
  report({ jsDoc: module_doc, location }, "the module", []);
  const values = await import(url);
  for (const symbol of symbols) checkExport(symbol, values);
}

for (const problem of problems) console.error(problem);
console.log(`${urls.length} files, ${problems.size} problems`);
process.exitCode = problems.size > 0 ? 1 : 0;
