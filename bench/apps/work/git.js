import git from "isomorphic-git";
import fs from "node:fs";
import { join } from "node:path";
import { bytes, hex } from "./data.js";

/** Indexes a pack, as a clone or a fetch does. */
export async function indexPack(_, { folder }) {
  const repository = { fs, dir: fs.mkdtempSync(join(folder, "git-")) };
  await git.init(repository);
  const oids = [];
  for (let i = 0; i < 40; i++) {
    const blob = new TextEncoder().encode(hex(bytes(100 * i, i)));
    oids.push(await git.writeBlob({ ...repository, blob }));
  }
  const { packfile } = await git.packObjects({ ...repository, oids });
  fs.writeFileSync(join(repository.dir, "all.pack"), packfile);
  return async () => {
    await git.indexPack({ ...repository, filepath: "all.pack" });
    return fs.readFileSync(join(repository.dir, "all.idx"));
  };
}
