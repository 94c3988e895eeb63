// Constructors that can be called with or without `new`, as Node's can.

import type { Constructor } from "./types.ts";

/** Wraps `create` in a constructor that works with `instanceof` and `extends`. */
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
