// The `native` engine. The ECDSA and DSA of `node:crypto` take neither a digest
// nor a nonce, so they are not used. Its key agreement and key import do the
// same multiplications, for any scalar that we choose.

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

/** The runtime's copies of RSA keys, which live as long as ours do. */
const privateKeys = /* @__PURE__ */ new WeakMap<RsaKey, KeyObject>();
const publicKeys = /* @__PURE__ */ new WeakMap<RsaKey, KeyObject>();

function agreement(
  { openssl, Point }: Curve,
  scalar: bigint,
): ReturnType<NodeKeys["createECDH"]> {
  const ecdh = node().createECDH(openssl);
  ecdh.setPrivateKey(toOctets(scalar, Point.Fn.BYTES));
  return ecdh;
}

/** Imports a key with `base` for its generator, and reads its public half. */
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

/** The engine. It throws on a key that the runtime does not take. */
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
    curve.Point.fromBytes(agreement(curve, k).getPublicKey()),

  // Agreement gives only an x, so it comes last: u2 ((u1 / u2) G + Q).
  sumX(curve, u1, u2, Q) {
    const ratio = curve.Point.Fn.div(u1, u2);
    const sum = ratio ? native.multiplyBase(curve, ratio).add(Q) : Q;
    if (sum.is0()) return;
    return toInteger(agreement(curve, u2).computeSecret(sum.toBytes(false)));
  },

  raiseBase: (key, k) => raise(key, key.g, k),

  raise(key, base, exponent) {
    try {
      return raise(key, base, exponent);
    } catch (error) {
      // Deno refuses a base from outside the subgroup, which is no reason for
      // the verdict on a signature to differ.
      if (pow(base, key.q, key.p) === 1n) throw error;
      return pow(base, exponent, key.p);
    }
  },
};

const probed = /* @__PURE__ */ new Map<Curve, boolean>();

/** Whether the runtime has a key's kind of arithmetic. Each lacks some curves. */
export function hasNative(key: AnyKey): boolean {
  if (!node()?.createPrivateKey) return false;
  if (key.type !== "EC") return true;
  const { curve } = key;
  if (!probed.has(curve)) {
    const G = curve.Point.BASE;
    // A runtime that has the name must also get 2 G + 2 G right.
    const x = attempt(() => native.sumX(curve, 2n, 2n, G));
    probed.set(curve, x === G.double().double().x);
  }
  return probed.get(curve)!;
}
