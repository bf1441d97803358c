/** The worker's side: loads the library, and answers the calls of a `Runner`. */

import { type Library, load } from "multicurve";

export type Jobs = Record<string, (...given: never[]) => unknown>;
export type Reply<Value> = { loaded: true } | { value: Value } | { failure: string };

/** With this limit, a call that is too large gets the library's message before the browser runs out of memory. */
const MEMORY_LIMIT = 2 ** 30;

export function limited<T>(library: Library, work: () => T): T {
  return library.withLimits({ memoryLimit: MEMORY_LIMIT }, work);
}

export function serve(jobsOf: (library: Library) => Jobs): void {
  const reply = (message: Reply<unknown>) => postMessage(message);
  const jobs = load().then((library) => {
    reply({ loaded: true });
    return jobsOf(library);
  });
  self.onmessage = async ({ data }: MessageEvent<{ name: string; given: never[] }>) => {
    try {
      reply({ value: await (await jobs)[data.name](...data.given) });
    } catch (error) {
      reply({ failure: error instanceof Error ? error.message : String(error) });
    }
  };
}
