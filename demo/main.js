// Ties the page's controls to a pool of workers.

import { createPool } from "../dist/pool.js";
import { filesIn } from "./dropped.js";
import { hashOf, readExpected } from "./expected.js";
import { Result } from "./result.js";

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
const results = new Set();
let typed;
let pasted = { about: () => ({}) };

function settings() {
  const boxes = [...byId("algorithms").querySelectorAll(":checked")];
  const ticked = boxes.map((box) => box.value);
  return { ticked, engine: byId("engine").value, pasted };
}

function updateAll() {
  const now = settings();
  for (const result of results) result.update(now);
}

function start(input, pool) {
  const result = new Result(input, pool, () => removeByButton(result));
  results.add(result);
  result.update(settings());
  return result;
}

function remove(result) {
  results.delete(result);
  result.stop("Removed");
  result.row.element.remove();
}

function removeByButton(result) {
  const { nextElementSibling, previousElementSibling } = result.row.element;
  const neighbor = nextElementSibling ?? previousElementSibling;
  const top = scrollY;
  // A page that got shorter would scroll.
  list.style.minHeight = `${list.offsetHeight}px`;
  remove(result);
  (neighbor?.querySelector("button") ?? list).focus({ preventScroll: true });
  scrollTo({ top });
}

function addFiles(inputs) {
  const added = inputs.map((input) => start(input, filePool));
  if (!added.length) return;
  list.style.minHeight = "";
  list.prepend(...added.map(({ row }) => row.element));
  const reveal = () =>
    added[0].row.element.scrollIntoView({ block: "nearest" });
  reveal();
  // The row grows by its digests. Follow it, unless the user has gone elsewhere.
  const top = scrollY;
  added[0].onFirstDigests = () => scrollY === top && reveal();
}

function readFiles() {
  const picker = byId("files");
  addFiles([...picker.files].map((blob) => ({ name: blob.name, blob })));
  picker.value = "";
}

function readText() {
  if (typed) remove(typed);
  typed = start({ blob: new Blob([byId("text").value]) }, textPool);
  list.prepend(typed.row.element);
}

async function readPasted() {
  const { value } = byId("expected");
  const read = await readExpected(value);
  if (value !== byId("expected").value) return;
  pasted = read;
  byId("problem").textContent = pasted.problem ?? "";
  byId("expected").setAttribute("aria-invalid", !!pasted.problem);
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

// The user may have been quicker than this script, or the browser may have
// filled the form in again.
readPasted();
if (byId("text").value) readText();
readFiles();
