// Classes as they were before `class`.

import type { Constructor } from "./types.ts";

/** Returns `create` as a class of what it makes, for `instanceof` and `extends`. */
export function constructorOf<Args extends unknown[], Instance extends object>(
  create: (...args: Args) => Instance,
  base: { readonly prototype: object },
): Constructor<Args, Instance> {
  function construct(...args: Args): Instance {
    const instance = create(...args);
    return new.target
      ? Object.setPrototypeOf(instance, new.target.prototype)
      : instance;
  }
  construct.prototype = base.prototype;
  return construct as Constructor<Args, Instance>;
}
