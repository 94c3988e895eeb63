import theirs from "object-hash";
import { times } from "./data.js";

/**
 * A cache of query results, keyed by the hash of the query. The two hashes
 * differ, so the output is which earlier query answered each one.
 */
export function cache({ objectHash = theirs }) {
  const queries = times(200, (i) => {
    const where = { status: "open", owner: `user-${i % 23}`, tags: ["a", "b"] };
    const page = { limit: 50, offset: 50 * (i % 3) };
    const since = new Date(Date.UTC(2020, 0));
    // The order of the keys must not matter.
    return i % 2 ? { where, page, since } : { since, page, where };
  });
  return () => {
    const results = new Map();
    return queries.map((query, i) => {
      const key = objectHash(query);
      if (!results.has(key)) results.set(key, i);
      return results.get(key);
    });
  };
}
