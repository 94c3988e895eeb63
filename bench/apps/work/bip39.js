import {
  entropyToMnemonic,
  mnemonicToSeed,
  mnemonicToSeedSync,
} from "@scure/bip39";
import { wordlist } from "@scure/bip39/wordlists/english.js";
import { bytes, hex } from "./data.js";

export function seeds() {
  const entropy = bytes(32);
  return async () => {
    const mnemonic = entropyToMnemonic(entropy, wordlist);
    return [
      hex(mnemonicToSeedSync(mnemonic)),
      hex(await mnemonicToSeed(mnemonic, "pässphrase")),
    ];
  };
}
