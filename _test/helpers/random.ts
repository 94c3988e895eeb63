/** A seeded source of test data. The same seed gives the same run everywhere. */
export function seeded(seed) {
  const next = () => {
    let z = seed = seed + 0x9e3779b9 | 0;
    z = Math.imul(z ^ z >>> 16, 0x85ebca6b);
    z = Math.imul(z ^ z >>> 13, 0xc2b2ae35);
    return (z ^ z >>> 16) >>> 0;
  };
  const below = (limit) => next() % limit;
  const pick = (items) => items[below(items.length)];
  const bytes = (length) => new Uint8Array(length).map(next);
  /** Text with one- to four-byte characters and lone surrogates. */
  const text = (length) =>
    Array.from(
      { length },
      () => pick(["a", "z", "é", "汉", "😀", "\ud83d", "\ude00"]),
    )
      .join("");
  return { below, pick, bytes, text };
}
