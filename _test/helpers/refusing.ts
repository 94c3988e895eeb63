import process from "node:process";

/**
 * Runs `test` while these functions of `node:crypto` throw, as they may in FIPS
 * mode. Returns how often they were called.
 */
export function whileRefusing(names, test) {
  const crypto = process.getBuiltinModule("node:crypto");
  const originals = names.map((name) => [name, crypto[name]]);
  let calls = 0;
  for (const name of names) {
    crypto[name] = () => {
      calls++;
      throw new Error("Refused");
    };
  }
  try {
    test();
  } finally {
    Object.assign(crypto, Object.fromEntries(originals));
  }
  return calls;
}
