// The files in a drop, with those inside its folders.

/** Each file gets a row, and many more would make the page too slow. */
const MAX_FILES = 1000;

/** Returns `{ name, blob }` for each file, or `{ name, refusal }` in its place. */
export async function filesIn(dataTransfer) {
  // The browser invalidates the items at the first `await`, so read them all now.
  const items = [...dataTransfer.items].filter(({ kind }) => kind === "file")
    .map((item) => [item.webkitGetAsEntry(), item.getAsFile()]);
  const found = [];
  for (const [entry, blob] of items) {
    if (entry?.isDirectory) found.push(...await filesInFolder(entry));
    else found.push({ name: blob.name, blob });
  }
  return found;
}

async function filesInFolder(folder) {
  const refuse = (
    cause,
  ) => [{ name: folder.name, refusal: `This folder ${cause}` }];
  const files = [];
  try {
    for await (const entry of walk(folder)) {
      if (files.length === MAX_FILES) {
        return refuse(`has over ${MAX_FILES} files: use xhash -r`);
      }
      const blob = await new Promise((...ends) => entry.file(...ends));
      files.push({ name: entry.fullPath.slice(1), blob });
    }
  } catch (error) {
    return refuse(`cannot be read: ${error.message}`);
  }
  if (!files.length) return refuse("has no files");
  return files.sort((a, b) => a.name < b.name ? -1 : 1);
}

async function* walk(folder) {
  const reader = folder.createReader();
  const nextBatch = () => new Promise((...ends) => reader.readEntries(...ends));
  for (let batch; (batch = await nextBatch()).length;) {
    for (const entry of batch) {
      if (entry.isDirectory) yield* walk(entry);
      else yield entry;
    }
  }
}
