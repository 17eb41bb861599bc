// The way to the Blazor client, and through it to the session on the server.

/** @typedef {{ invokeMethod(name: string, ...args: unknown[]): unknown }} DotNetObject */

/** @type {DotNetObject | undefined} */
let workbench;
let following = false;

/**
 * @param {DotNetObject | undefined} target The open workbench's connection, or nothing once it has closed.
 * @param {boolean} [follows] It shows somebody else's session.
 */
export function connect(target, follows = false) {
  [workbench, following] = [target, follows];
}

export function isFollowing() {
  return following;
}

export function isConnected() {
  return workbench !== undefined;
}

/**
 * @param {string} method
 * @param {...unknown} args
 */
export function call(method, ...args) {
  return workbench?.invokeMethod(method, ...args);
}

/**
 * Sends one of the commands in Engine.Contracts/Sessions/Commands.cs.
 * @param {string} name
 * @param {object} [fields]
 */
export function send(name, fields) {
  if (!following) call('Send', JSON.stringify({ do: name, ...fields }));
}

/**
 * Calls at once, then at most once in each period, and always once more with the last arguments.
 * @template {unknown[]} A
 * @param {number} milliseconds
 * @param {(...args: A) => void} action
 * @returns {(...args: A) => void}
 */
export function throttle(milliseconds, action) {
  /** @type {A | undefined} */
  let waiting;
  let resting = false;
  /** @param {A} args */
  const run = (args) => {
    resting = true;
    setTimeout(() => {
      const next = waiting;
      [resting, waiting] = [false, undefined];
      if (next) run(next);
    }, milliseconds);
    action(...args);
  };
  return (...args) => {
    if (resting) waiting = args;
    else run(args);
  };
}
