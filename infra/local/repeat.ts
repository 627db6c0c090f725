import { setTimeout as sleep } from "node:timers/promises";

/** Runs the work now and again after each pause. Gives a function that stops it, once the current run is over. */
export function repeat(
  pauseMs: number,
  work: () => Promise<unknown>,
  onError: (error: unknown) => unknown,
): () => Promise<void> {
  const stopper = new AbortController();
  const { signal } = stopper;
  const running = (async () => {
    while (!signal.aborted) {
      await work().catch((error) => signal.aborted || onError(error));
      await sleep(pauseMs, undefined, { signal }).catch(() => undefined);
    }
  })();
  return () => {
    stopper.abort();
    return running;
  };
}
