/**
 * Each names a module whose `tryInput(random, note, folder)` makes one input from
 * a seeded source, describes it to `note`, and returns whether the library took
 * it. It throws unless the outcome is a right answer or an error of our own.
 */
export const TARGETS = [
  "saved",
  "lists",
  "integrity",
  "phc",
  "pem",
  "der",
  "encoding",
];
