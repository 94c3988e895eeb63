import { entropyToMnemonic, mnemonicToSeedSync } from "@scure/bip39";
import { wordlist } from "@scure/bip39/wordlists/english.js";
import { bytes, hex, times } from "./data.js";

export function seeds() {
  return () =>
    times(2, (i) => {
      const mnemonic = entropyToMnemonic(bytes(32, i), wordlist);
      return hex(mnemonicToSeedSync(mnemonic, "pässphrase"));
    });
}
