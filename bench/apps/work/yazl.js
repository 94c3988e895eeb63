import { Buffer } from "node:buffer";
import { ZipFile } from "yazl";
import { bytes, times } from "./data.js";

/** Stores files that are compressed already, as photos are. */
export function store() {
  const files = times(20, (i) => Buffer.from(bytes(100_000, i).buffer));
  const options = { compress: false, mtime: new Date(2020, 0) };
  return async () => {
    const zip = new ZipFile();
    files.forEach((file, i) => zip.addBuffer(file, `${i}.jpg`, options));
    zip.end();
    const chunks = [];
    for await (const chunk of zip.outputStream) chunks.push(chunk);
    return Buffer.concat(chunks);
  };
}
