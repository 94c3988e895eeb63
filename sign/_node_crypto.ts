// The keys of `node:crypto`, declared here so that users need no Node types.

/** A key in DER, as Node imports it. */
export interface EncodedKey {
  key: Uint8Array;
  format: "der";
  type: string;
}

/** Node's `KeyObject`. */
export interface KeyObject {
  export(options: Omit<EncodedKey, "key">): Uint8Array;
}

interface Ecdh {
  setPrivateKey(scalar: Uint8Array): unknown;
  getPublicKey(): Uint8Array;
  computeSecret(point: Uint8Array): Uint8Array;
}

type RsaStep = (
  options: { key: KeyObject; padding: number },
  data: Uint8Array,
) => Uint8Array;

/** What this folder uses of the module. */
export interface NodeKeys {
  createECDH(curve: string): Ecdh;
  createPrivateKey(key: EncodedKey): KeyObject;
  createPublicKey(key: EncodedKey | KeyObject): KeyObject;
  privateEncrypt: RsaStep;
  publicEncrypt: RsaStep;
}
