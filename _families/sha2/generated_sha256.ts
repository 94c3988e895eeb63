// Generated from rounds.ts by `deno task generate`. Do not edit.
// deno-fmt-ignore-file
// deno-lint-ignore-file prefer-const ban-unused-ignore

export function compressWith(K: Int32Array): (H: Int32Array, M: DataView, at: number, end: number) => void {
  return (H: Int32Array, M: DataView, at: number, end: number) => {
    let v0: number, v1: number, t0: number, t1: number, t2: number;
    let t3: number;
    for (; at < end; at += 64) {
      let a = H[0];
      let b = H[1];
      let c = H[2];
      let d = H[3];
      let e = H[4];
      let f = H[5];
      let g = H[6];
      let h = H[7];
      let m0 = M.getInt32(at + 0);
      let m1 = M.getInt32(at + 4);
      let m2 = M.getInt32(at + 8);
      let m3 = M.getInt32(at + 12);
      let m4 = M.getInt32(at + 16);
      let m5 = M.getInt32(at + 20);
      let m6 = M.getInt32(at + 24);
      let m7 = M.getInt32(at + 28);
      let m8 = M.getInt32(at + 32);
      let m9 = M.getInt32(at + 36);
      let m10 = M.getInt32(at + 40);
      let m11 = M.getInt32(at + 44);
      let m12 = M.getInt32(at + 48);
      let m13 = M.getInt32(at + 52);
      let m14 = M.getInt32(at + 56);
      let m15 = M.getInt32(at + 60);
      for (let i = 0; i < 64; i += 4) {
        v0 = (((h + K[i + 0] | 0) + m0 | 0) + ((f ^ g) & e ^ g) | 0) + ((e >>> 6 | e << 26) ^ (e >>> 11 | e << 21) ^ (e >>> 25 | e << 7)) | 0;
        v1 = (v0 + ((a ^ b) & (b ^ c) ^ b) | 0) + ((a >>> 2 | a << 30) ^ (a >>> 13 | a << 19) ^ (a >>> 22 | a << 10)) | 0;
        h = g;
        g = f;
        f = e;
        e = d + v0 | 0;
        d = c;
        c = b;
        b = a;
        a = v1;
        v0 = (((h + K[i + 1] | 0) + m1 | 0) + ((f ^ g) & e ^ g) | 0) + ((e >>> 6 | e << 26) ^ (e >>> 11 | e << 21) ^ (e >>> 25 | e << 7)) | 0;
        v1 = (v0 + ((a ^ b) & (b ^ c) ^ b) | 0) + ((a >>> 2 | a << 30) ^ (a >>> 13 | a << 19) ^ (a >>> 22 | a << 10)) | 0;
        h = g;
        g = f;
        f = e;
        e = d + v0 | 0;
        d = c;
        c = b;
        b = a;
        a = v1;
        v0 = (((h + K[i + 2] | 0) + m2 | 0) + ((f ^ g) & e ^ g) | 0) + ((e >>> 6 | e << 26) ^ (e >>> 11 | e << 21) ^ (e >>> 25 | e << 7)) | 0;
        v1 = (v0 + ((a ^ b) & (b ^ c) ^ b) | 0) + ((a >>> 2 | a << 30) ^ (a >>> 13 | a << 19) ^ (a >>> 22 | a << 10)) | 0;
        h = g;
        g = f;
        f = e;
        e = d + v0 | 0;
        d = c;
        c = b;
        b = a;
        a = v1;
        v0 = (((h + K[i + 3] | 0) + m3 | 0) + ((f ^ g) & e ^ g) | 0) + ((e >>> 6 | e << 26) ^ (e >>> 11 | e << 21) ^ (e >>> 25 | e << 7)) | 0;
        v1 = (v0 + ((a ^ b) & (b ^ c) ^ b) | 0) + ((a >>> 2 | a << 30) ^ (a >>> 13 | a << 19) ^ (a >>> 22 | a << 10)) | 0;
        h = g;
        g = f;
        f = e;
        e = d + v0 | 0;
        d = c;
        c = b;
        b = a;
        a = v1;
        if (i < 48) {
          v0 = m1;
          v1 = m14;
          m0 = ((m0 + ((v0 >>> 7 | v0 << 25) ^ (v0 >>> 18 | v0 << 14) ^ v0 >>> 3) | 0) + m9 | 0) + ((v1 >>> 17 | v1 << 15) ^ (v1 >>> 19 | v1 << 13) ^ v1 >>> 10) | 0;
          v0 = m2;
          v1 = m15;
          m1 = ((m1 + ((v0 >>> 7 | v0 << 25) ^ (v0 >>> 18 | v0 << 14) ^ v0 >>> 3) | 0) + m10 | 0) + ((v1 >>> 17 | v1 << 15) ^ (v1 >>> 19 | v1 << 13) ^ v1 >>> 10) | 0;
          v0 = m3;
          v1 = m0;
          m2 = ((m2 + ((v0 >>> 7 | v0 << 25) ^ (v0 >>> 18 | v0 << 14) ^ v0 >>> 3) | 0) + m11 | 0) + ((v1 >>> 17 | v1 << 15) ^ (v1 >>> 19 | v1 << 13) ^ v1 >>> 10) | 0;
          v0 = m4;
          v1 = m1;
          m3 = ((m3 + ((v0 >>> 7 | v0 << 25) ^ (v0 >>> 18 | v0 << 14) ^ v0 >>> 3) | 0) + m12 | 0) + ((v1 >>> 17 | v1 << 15) ^ (v1 >>> 19 | v1 << 13) ^ v1 >>> 10) | 0;
        }
        t0 = m4;
        t1 = m5;
        t2 = m6;
        t3 = m7;
        m4 = m8;
        m5 = m9;
        m6 = m10;
        m7 = m11;
        m8 = m12;
        m9 = m13;
        m10 = m14;
        m11 = m15;
        m12 = m0;
        m13 = m1;
        m14 = m2;
        m15 = m3;
        m0 = t0;
        m1 = t1;
        m2 = t2;
        m3 = t3;
      }
      H[0] = a + H[0] | 0;
      H[1] = b + H[1] | 0;
      H[2] = c + H[2] | 0;
      H[3] = d + H[3] | 0;
      H[4] = e + H[4] | 0;
      H[5] = f + H[5] | 0;
      H[6] = g + H[6] | 0;
      H[7] = h + H[7] | 0;
    }
  };
}
