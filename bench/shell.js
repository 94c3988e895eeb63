// What the peers assume and the `jsc` shell lacks. Text is slower for it, so
// cells that take text say little there.

globalThis.say = print;
globalThis.self = globalThis;
globalThis.console = { log: print, warn: print, error: print };

globalThis.TextEncoder = class {
  encode(text) {
    return Uint8Array.from(
      unescape(encodeURIComponent(text)),
      (unit) => unit.charCodeAt(0),
    );
  }
  encodeInto(text, target) {
    const bytes = this.encode(text);
    if (bytes.length > target.length) return { read: 0, written: 0 };
    target.set(bytes);
    return { read: text.length, written: bytes.length };
  }
};
