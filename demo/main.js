// Connects the page's controls to a pool of workers.

import { createPool } from "../dist/pool.js";
import { filesIn } from "./dropped.js";
import { hashOf, LOADING, NOTHING, readExpected } from "./expected.js";
import { Result } from "./result.js";
import { setText } from "./row.js";

const ALGORITHMS = [
  "md5",
  "sha1",
  "sha256",
  "sha384",
  "sha512",
  "sha3-256",
  "keccak256",
  "blake2b",
  "blake3",
  "ripemd160",
  "crc32",
  "xxh3-64",
];

const byId = (id) => document.getElementById(id);
const list = byId("results");
const filePool = createPool();
/** Typed text has a worker of its own, so that it never waits behind a file. */
const textPool = createPool({ size: 1 });
/** Each result, by the element of its row. */
const results = new Map();
/** The result of the typed text, if there is one. */
let typed;
let pasted = NOTHING;
/** The values that the two text fields had when they were last read. */
const lastRead = { text: "", expected: "" };

function settings() {
  const boxes = [...byId("algorithms").querySelectorAll(":checked")];
  const ticked = boxes.map((box) => box.value);
  return { ticked, engine: byId("engine").value, pasted };
}

function updateAll() {
  const now = settings();
  byId("ticked").textContent = now.ticked.join(", ") || "none";
  for (const result of results.values()) result.update(now);
  showProblem();
}

function showProblem() {
  const { problem = "" } = pasted;
  setText(byId("problem"), problem);
  byId("expected").setAttribute("aria-invalid", !!problem);
}

function start(input, pool) {
  const result = new Result(input, pool, () => removeByButton(result));
  results.set(result.row.element, result);
  result.update(settings());
  return result;
}

function remove(result) {
  results.delete(result.row.element);
  result.stop("Removed");
  result.row.element.remove();
}

function removeByButton(result) {
  const { nextElementSibling, previousElementSibling } = result.row.element;
  const neighbor = nextElementSibling ?? previousElementSibling;
  const top = scrollY;
  // Keep the height, because a page that got shorter would scroll.
  list.style.minHeight = neighbor ? `${list.offsetHeight}px` : "";
  remove(result);
  if (!neighbor) return byId(result === typed ? "text" : "files").focus();
  results.get(neighbor).row.focus();
  scrollTo({ top });
}

function addFiles(inputs) {
  const added = inputs.map((input) => start(input, filePool));
  if (!added.length) return;
  list.style.minHeight = "";
  showProblem();
  list.prepend(...added.map(({ row }) => row.element));
  const reveal = () =>
    added[0].row.element.scrollIntoView({ block: "nearest" });
  reveal();
  // The row grows when its digests appear. Keep it in view, unless the user has
  // moved on.
  const top = scrollY;
  added[0].onFirstDigests = () => scrollY === top && reveal();
}

function readFiles() {
  const picker = byId("files");
  addFiles([...picker.files].map((blob) => ({ name: blob.name, blob })));
  picker.value = "";
}

function readText() {
  const { value } = byId("text");
  if (value === lastRead.text) return;
  lastRead.text = value;
  if (typed) remove(typed);
  typed = value ? start({ blob: new Blob([value]) }, textPool) : undefined;
  if (typed) list.prepend(typed.row.element);
}

async function readPasted() {
  const { value } = byId("expected");
  if (value === lastRead.expected) return;
  lastRead.expected = value;
  // Parsing may have to load code, so clear the old verdicts first.
  usePasted(LOADING);
  const read = await readExpected(value, updateAll);
  if (value === lastRead.expected) usePasted(read);
}

function usePasted(read) {
  pasted = read;
  updateAll();
}

function readForm() {
  readPasted();
  readText();
  readFiles();
  updateAll();
}

for (const name of ALGORITHMS) {
  const box = Object.assign(document.createElement("input"), {
    type: "checkbox",
    value: name,
    checked: name === "sha256",
  });
  const label = document.createElement("label");
  label.append(box, name);
  byId("algorithms").append(label);
}
for (const engine of hashOf("sha256").engines().reverse()) {
  byId("engine").append(new Option(engine));
}

byId("algorithms").onchange = byId("engine").onchange = updateAll;
byId("expected").oninput = readPasted;
byId("text").oninput = readText;
byId("files").onchange = readFiles;
document.ondragover = (event) => event.preventDefault();
document.ondrop = (event) => {
  if (event.dataTransfer.files.length === 0) return;
  event.preventDefault();
  filesIn(event.dataTransfer).then(addFiles);
};

byId("settings").open = matchMedia("(width >= 40rem)").matches;

// The user may have filled in the form before this script ran.
readForm();
// After Back, a browser fills the form in again, and may send no input event.
addEventListener("pageshow", () => setTimeout(readForm));
