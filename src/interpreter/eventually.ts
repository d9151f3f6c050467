// The interpreter stays synchronous until something must wait, since a promise for every step would cost more than
// the step. These helpers join steps that may or may not wait.

export type Eventually<T> = T | Promise<T>;

export const andThen = <T, R>(value: Eventually<T>, next: (value: T) => Eventually<R>): Eventually<R> =>
  value instanceof Promise ? value.then(next) : next(value);

/** `map`, with each action starting only when the one before it has ended. */
export function inTurn<T, R>(
  items: readonly T[],
  action: (item: T, index: number) => Eventually<R>,
  results: R[] = [],
): Eventually<R[]> {
  while (results.length < items.length) {
    const result = action(items[results.length] as T, results.length);
    if (result instanceof Promise) return finishInTurn(items, action, results, result);
    results.push(result);
  }
  return results;
}

async function finishInTurn<T, R>(
  items: readonly T[],
  action: (item: T, index: number) => Eventually<R>,
  results: R[],
  pending: Promise<R>,
): Promise<R[]> {
  results.push(await pending);
  while (results.length < items.length) {
    const result = action(items[results.length] as T, results.length);
    results.push(result instanceof Promise ? await result : result);
  }
  return results;
}

/** `inTurn` for steps that all take the same argument, as the parts of a word do. It makes no closure unless it must wait. */
export function callInTurn<A, R>(steps: readonly ((argument: A) => Eventually<R>)[], argument: A): Eventually<R[]> {
  const results = new Array<R>(steps.length);
  for (let index = 0; index < steps.length; index++) {
    const result = (steps[index] as (argument: A) => Eventually<R>)(argument);
    if (result instanceof Promise) return finishCalls(steps, argument, results.slice(0, index), result);
    results[index] = result;
  }
  return results;
}

const finishCalls = <A, R>(
  steps: readonly ((argument: A) => Eventually<R>)[],
  argument: A,
  results: R[],
  pending: Promise<R>,
): Promise<R[]> => finishInTurn(steps, (step) => step(argument), results, pending);

/** Takes steps until one gives a result. */
export function until<T>(step: () => Eventually<T | undefined>): Eventually<T> {
  for (;;) {
    const result = step();
    if (result instanceof Promise) return finishUntil(step, result);
    if (result !== undefined) return result;
  }
}

async function finishUntil<T>(step: () => Eventually<T | undefined>, pending: Promise<T | undefined>): Promise<T> {
  let result: Eventually<T | undefined> = await pending;
  while (result === undefined) {
    result = step();
    if (result instanceof Promise) result = await result;
  }
  return result;
}

/** `try … finally` */
export function ensure<T>(action: () => Eventually<T>, cleanUp: () => void): Eventually<T> {
  let result: Eventually<T> | undefined;
  try {
    result = action();
    return result instanceof Promise ? result.finally(cleanUp) : result;
  } finally {
    if (!(result instanceof Promise)) cleanUp();
  }
}

/** `try … catch` */
export function rescue<T>(action: () => Eventually<T>, handle: (error: unknown) => Eventually<T>): Eventually<T> {
  try {
    const result = action();
    return result instanceof Promise ? result.catch(handle) : result;
  } catch (error) {
    return handle(error);
  }
}
