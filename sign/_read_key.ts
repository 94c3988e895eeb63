// Parses and validates a key given as text or bytes. Any input gives either a
// key or an error that starts with "Cannot read key: ".

import { malformed, readDer, SEQUENCE, unsupported } from "./_der.ts";
import {
  decryptKey,
  readEncryptedPem,
  readEncryptedPkcs8,
} from "./_encrypted.ts";
import { isEncrypted, readStructure } from "./_formats.ts";
import type { AnyKey } from "./_keys.ts";
import { asPem, type Block, checkSize, findBlocks, readBlock } from "./_pem.ts";

/** Which kind of key to prefer, when PEM text contains both. */
export type KeyKind = "private" | "public";

const LABELS = {
  private: /^((RSA|EC|DSA|ENCRYPTED) )?PRIVATE KEY$/,
  public: /^((RSA )?PUBLIC KEY|(X509 )?CERTIFICATE)$/,
};

/** Reads PEM or DER. */
export function readKey(
  input: string | Uint8Array,
  preferred: KeyKind = "private",
  passphrase?: Uint8Array,
): AnyKey {
  checkSize(input);
  if (!input.length) throw malformed("it is empty");
  if (typeof input === "string") return fromPem(input, preferred, passphrase);
  const text = isSingleSequence(input) ? undefined : asPem(input);
  if (text) return fromPem(text, preferred, passphrase);
  if (input[0] === SEQUENCE) return fromDer(input, passphrase);
  throw malformed("it is neither PEM nor DER");
}

/**
 * Whether the bytes are exactly one DER SEQUENCE. Such input is read as DER
 * even if one of its fields contains PEM text.
 */
function isSingleSequence(bytes: Uint8Array): boolean {
  const [tag, first] = bytes;
  const start = first > 0x80 ? 2 + first - 0x80 : 2;
  const size = bytes.subarray(2, start).reduce((n, byte) => n * 256 + byte, 0);
  return tag === SEQUENCE && start + (size || first) === bytes.length;
}

function fromDer(bytes: Uint8Array, passphrase?: Uint8Array): AnyKey {
  const value = readDer(bytes);
  return isEncrypted(value)
    ? decryptKey(readEncryptedPkcs8(value), passphrase, readStructure)
    : readStructure(value);
}

function fromPem(
  text: string,
  preferred: KeyKind,
  passphrase?: Uint8Array,
): AnyKey {
  const { bytes, encryption } = readBlock(
    chooseBlock(findBlocks(text), preferred),
  );
  try {
    if (!encryption) return fromDer(bytes, passphrase);
    const encrypted = readEncryptedPem(encryption.cipher, encryption.iv, bytes);
    return decryptKey(encrypted, passphrase, readStructure);
  } finally {
    bytes.fill(0);
  }
}

/** Returns the first block of the preferred kind, or else of the other kind. */
function chooseBlock(blocks: readonly Block[], preferred: KeyKind): Block {
  const first = (kind: KeyKind) =>
    blocks.find(({ label }) => LABELS[kind].test(label));
  const block = first(preferred) ?? first("private") ?? first("public");
  if (block) return block;
  if (!blocks.length) {
    throw malformed(
      'the text has no "-----BEGIN" line, pass the contents of a PEM file, or DER as bytes',
    );
  }
  const { label } = blocks[0];
  throw unsupported(
    label.startsWith("OPENSSH")
      ? 'it is in OpenSSH\'s format, convert it with "ssh-keygen -p -m PEM"'
      : `its PEM block is "${label}", expected a key or a certificate`,
  );
}
