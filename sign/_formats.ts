// Parses the ASN.1 structures that contain keys. They are recognized by their
// shape, since DER has no label and the label of PEM is often wrong.

import { type Curve, curveNames, curveOf } from "./_curves.ts";
import * as der from "./_der.ts";
import { malformed, unsupported, type Value } from "./_der.ts";
import { toInteger } from "./_integers.ts";
import { type AnyKey, dsaKey, ecKey, rsaKey } from "./_keys.ts";

const RSA = "1.2.840.113549.1.1.1";
const EC = "1.2.840.10045.2.1";
export const DSA = "1.2.840.10040.4.1";

/** Common key types that are not supported, so that errors can name them. */
const UNSUPPORTED_TYPES: Record<string, string | undefined> = {
  "1.2.840.113549.1.1.10": "RSA-PSS",
  "1.2.840.113549.1.3.1": "Diffie-Hellman",
  "1.3.101.110": "X25519",
  "1.3.101.111": "X448",
  "1.3.101.112": "Ed25519",
  "1.3.101.113": "Ed448",
};

function integers(value: Value | undefined, name: string, count: number) {
  return der.sequence(value, name, count).map((item) =>
    der.integer(item, `a number of ${name}`)
  );
}

function checkVersion(value: Value, name: string, ...known: bigint[]): void {
  if (known.includes(der.integer(value, `the version of ${name}`))) return;
  throw unsupported(`the version of ${name} is unknown`);
}

/** Reads the algorithm of a key, which must be RSA, EC or DSA. */
function keyAlgorithm(value: Value): [string, Value | undefined] {
  const [id, parameters] = der.algorithmIdentifier(
    value,
    "the key's algorithm",
  );
  if (id !== RSA && id !== EC && id !== DSA) {
    throw unsupported(
      `its algorithm is ${
        UNSUPPORTED_TYPES[id] ?? id
      }, expected RSA, EC or DSA`,
    );
  }
  if (id === RSA && parameters) throw malformed("RSA takes no parameters");
  return [id, parameters];
}

/** RFC 5480, section 2.1.1. */
function namedCurve(value: Value | undefined): Curve {
  if (value?.tag === der.SEQUENCE) {
    throw unsupported(
      'its curve has explicit parameters, convert it with "openssl ec -param_enc named_curve"',
    );
  }
  const id = der.oid(value, "the curve");
  const curve = curveOf(id);
  if (curve) return curve;
  throw unsupported(`its curve ${id} is not one of ${curveNames()}`);
}

/** RFC 8017, appendix A.1.1. */
function pkcs1Public(value: Value): AnyKey {
  const [n, e] = integers(value, "the RSA key", 2);
  return rsaKey(n, e);
}

/** RFC 8017, appendix A.1.2. */
function pkcs1Private(value: Value): AnyKey {
  const items = der.sequence(value, "the RSA key", 9, 10);
  if (items.length > 9) throw unsupported("it has more than two RSA primes");
  checkVersion(items[0], "the RSA key", 0n);
  const [, n, e, d, p, q, dP, dQ, qInv] = integers(value, "the RSA key", 9);
  return rsaKey(n, e, { d, p, q, dP, dQ, qInv });
}

/**
 * RFC 5915, section 3. `outer` is the curve named by an enclosing PKCS#8
 * structure.
 */
function sec1(value: Value, outer?: Curve): AnyKey {
  const [version, secret, ...rest] = der.sequence(value, "the EC key", 2, 4);
  checkVersion(version, "the EC key", 1n);
  const [parameters, point] = [0, 1].map((n) =>
    rest[0]?.tag === der.CONTEXT + n && rest[0].items.length === 1
      ? rest.shift()!.items[0]
      : undefined
  );
  if (rest.length) throw malformed("the EC key has an unknown part");
  const curve = outer && !parameters ? outer : namedCurve(parameters);
  if (outer && curve !== outer) throw malformed("it names two curves");
  const bytes = der.octets(secret, "the private number");
  // Some encoders drop leading zeros, and some add one.
  if (bytes.length > curve.Point.Fn.BYTES + 1) {
    throw malformed(`the private number is too long for ${curve.name}`);
  }
  const encoded = point && der.bits(point, "the public point");
  return ecKey(curve, encoded, toInteger(bytes));
}

/** What OpenSSL writes under "DSA PRIVATE KEY". */
function opensslDsa(value: Value): AnyKey {
  const [, p, q, g, y, x] = integers(value, "the DSA key", 6);
  checkVersion(value.items[0], "the DSA key", 0n);
  return dsaKey([p, q, g], y, x);
}

/** RFC 5958, section 2. */
function pkcs8(value: Value): AnyKey {
  const [version, algorithm, key, ...rest] = der.sequence(
    value,
    "PKCS#8",
    3,
    5,
  );
  checkVersion(version, "PKCS#8", 0n, 1n);
  // Attributes and a copy of the public key may follow, and are not needed.
  for (const tag of [der.CONTEXT, 0x81]) if (rest[0]?.tag === tag) rest.shift();
  if (rest.length) throw malformed("PKCS#8 has an unknown part");
  const [id, parameters] = keyAlgorithm(algorithm);
  const inner = der.readDer(der.octets(key, "the private key"));
  if (id === RSA) return pkcs1Private(inner);
  if (id === EC) return sec1(inner, namedCurve(parameters));
  const group = integers(parameters, "the DSA group", 3);
  return dsaKey(group, undefined, der.integer(inner, "the private number"));
}

/** RFC 5280, section 4.1.2.7. */
function spki(value: Value | undefined): AnyKey {
  const [algorithm, key] = der.sequence(value, "the public key", 2);
  const [id, parameters] = keyAlgorithm(algorithm);
  const bytes = der.bits(key, "the public key");
  if (id === RSA) return pkcs1Public(der.readDer(bytes));
  if (id === EC) return ecKey(namedCurve(parameters), bytes);
  const group = integers(parameters, "the DSA group", 3);
  return dsaKey(group, der.integer(der.readDer(bytes), "the public number"));
}

/**
 * Extracts the public key of a certificate (RFC 5280, section 4.1). The
 * certificate is not validated.
 */
function certificate(value: Value): AnyKey {
  const [signed] = der.sequence(value, "the certificate", 3);
  const fields = der.sequence(signed, "the certificate", 6, 10);
  return spki(fields[fields[0].tag === der.CONTEXT ? 6 : 5]);
}

/** Whether a structure has the shape of an encrypted PKCS#8 key. */
export function isEncrypted({ items }: Value): boolean {
  return items[0]?.tag === der.SEQUENCE && items[1]?.tag === der.OCTET_STRING;
}

/** Reads any structure that is not encrypted. */
export function readStructure(value: Value): AnyKey {
  const items = der.sequence(value, "the key", 2, 10);
  const [{ tag: first }, { tag: second }] = items;
  if (first === der.SEQUENCE) {
    if (second === der.BIT_STRING) return spki(value);
    if (second === der.SEQUENCE) return certificate(value);
  } else if (first === der.INTEGER) {
    if (second === der.SEQUENCE) {
      if (items[1].items[1]?.tag !== der.CONTEXT) return pkcs8(value);
      throw unsupported(
        'it is a PKCS#12 bundle, take the key out with "openssl pkcs12"',
      );
    }
    if (second === der.OCTET_STRING) return sec1(value);
    if (items.length === 2) return pkcs1Public(value);
    if (items.length === 6) return opensslDsa(value);
    if (items.length >= 9) return pkcs1Private(value);
  }
  throw malformed("it is not PKCS#1, PKCS#8, SEC1, SPKI, DSA or X.509");
}
