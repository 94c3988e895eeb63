// What the command needs from the process around it. Tests supply a fake one.

/** Standard output or standard error. */
export interface Outlet {
  readonly isTerminal: boolean;
  /** The file descriptor behind it, if there is one. */
  readonly fd?: number;
  /** Writes all of `bytes`, or throws the system's error. */
  write(bytes: Uint8Array): void;
}

export interface Environment {
  /** The file descriptor of standard input. */
  readonly stdin: number;
  readonly stdout: Outlet;
  readonly stderr: Outlet;
  /** Turns a name that the user gave into one that the runtime can open. */
  locate(name: string): string;
  /** The time in milliseconds. */
  now(): number;
}

/** An error whose message can be shown to the user as it is. */
export class Failure extends Error {}

/** An error in the arguments, after which the user is pointed to `--help`. */
export class UsageError extends Failure {}
