// The `native` engine. It does not use the ECDSA and DSA of `node:crypto`,
// because they accept neither a precomputed digest nor a nonce. Instead it uses
// ECDH and DSA key import, which do the same point multiplication and
// exponentiation for any scalar.

import { cryptoModule } from "../_core/node_crypto.ts";
import { attempt } from "../_core/runtime.ts";
import type { Arithmetic } from "./_arithmetic.ts";
import type { Curve } from "./_curves.ts";
import * as der from "./_der.ts";
import { DSA } from "./_formats.ts";
import { byteLength, pow, toInteger, toOctets } from "./_integers.ts";
import type { AnyKey, DsaKey, RsaKey } from "./_keys.ts";
import type { KeyObject, NodeKeys } from "./_node_crypto.ts";

const RSA_PKCS1_PADDING = 1;
const RSA_NO_PADDING = 3;

function node(): NodeKeys {
  return cryptoModule<NodeKeys>()!;
}

function importPrivate(key: Uint8Array, type: string): KeyObject {
  try {
    return node().createPrivateKey({ key, format: "der", type });
  } finally {
    key.fill(0);
  }
}

/** Caches the `KeyObject` of each RSA key for as long as that key is alive. */
const privateKeys = /* @__PURE__ */ new WeakMap<RsaKey, KeyObject>();
const publicKeys = /* @__PURE__ */ new WeakMap<RsaKey, KeyObject>();

function createEcdh(
  { openssl, Point }: Curve,
  scalar: bigint,
): ReturnType<NodeKeys["createECDH"]> {
  const ecdh = node().createECDH(openssl);
  ecdh.setPrivateKey(toOctets(scalar, Point.Fn.BYTES));
  return ecdh;
}

/**
 * Computes `base ^ exponent mod p` by importing a DSA private key with `base`
 * as its generator and `exponent` as its secret. The public key is the result.
 */
function raise({ p, q }: DsaKey, base: bigint, exponent: bigint): bigint {
  if (exponent === 0n) return 1n;
  const pkcs8 = der.write(
    der.SEQUENCE,
    der.writeInteger(0n),
    der.write(der.SEQUENCE, der.writeOid(DSA), der.writeIntegers(p, q, base)),
    der.write(der.OCTET_STRING, der.writeInteger(exponent)),
  );
  const spki = node().createPublicKey(importPrivate(pkcs8, "pkcs8"))
    .export({ format: "der", type: "spki" });
  const y = der.bits(der.readDer(spki).items[1], "the power");
  return der.integer(der.readDer(y), "the power");
}

/**
 * The `native` engine. It throws on a key that the runtime does not support.
 */
export const native: Arithmetic = {
  rsaPrivate(key, _, digestInfo) {
    if (!privateKeys.has(key)) {
      const { d, p, q, dP, dQ, qInv } = key.secret!;
      const pkcs1 = der.writeIntegers(0n, key.n, key.e, d, p, q, dP, dQ, qInv);
      privateKeys.set(key, importPrivate(pkcs1, "pkcs1"));
    }
    const options = { key: privateKeys.get(key)!, padding: RSA_PKCS1_PADDING };
    return toInteger(node().privateEncrypt(options, digestInfo));
  },

  rsaPublic(key, s) {
    if (!publicKeys.has(key)) {
      const pkcs1 = der.writeIntegers(key.n, key.e);
      publicKeys.set(
        key,
        node().createPublicKey({ key: pkcs1, format: "der", type: "pkcs1" }),
      );
    }
    const options = { key: publicKeys.get(key)!, padding: RSA_NO_PADDING };
    const input = toOctets(s, byteLength(key.n));
    return toInteger(node().publicEncrypt(options, input));
  },

  multiplyBase: (curve, k) =>
    curve.Point.fromBytes(createEcdh(curve, k).getPublicKey()),

  // ECDH returns only the x coordinate, so it has to be the last step. The sum
  // is therefore computed as u2 ((u1 / u2) G + Q).
  sumX(curve, u1, u2, Q) {
    const ratio = curve.Point.Fn.div(u1, u2);
    const sum = ratio ? native.multiplyBase(curve, ratio).add(Q) : Q;
    if (sum.is0()) return;
    return toInteger(createEcdh(curve, u2).computeSecret(sum.toBytes(false)));
  },

  raiseBase: (key, k) => raise(key, key.g, k),

  raise(key, base, exponent) {
    try {
      return raise(key, base, exponent);
    } catch (error) {
      // Deno throws on a base outside the subgroup. Use BigInt in that case, so
      // that verification gives the same result in every runtime.
      if (pow(base, key.q, key.p) === 1n) throw error;
      return pow(base, exponent, key.p);
    }
  },
};

const probed = /* @__PURE__ */ new Map<Curve, boolean>();

/**
 * Whether the runtime can do this key's arithmetic. The supported curves vary.
 */
export function hasNative(key: AnyKey): boolean {
  if (!node()?.createPrivateKey) return false;
  if (key.type !== "EC") return true;
  const { curve } = key;
  if (!probed.has(curve)) {
    const G = curve.Point.BASE;
    // Knowing the curve's name is not enough: check that the runtime computes
    // 2 G + 2 G correctly.
    const x = attempt(() => native.sumX(curve, 2n, 2n, G));
    probed.set(curve, x === G.double().double().x);
  }
  return probed.get(curve)!;
}
