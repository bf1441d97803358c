/** The page's side of a worker. It is stopped by ending it, which works in any call and needs no shared memory. */

import { byId, notify } from "./dom.ts";
import type { Jobs, Reply } from "./serve.ts";

/** After so many milliseconds a task is shown as busy, and gives way to a newer one. */
const PATIENCE = 600;

class Stopped extends Error {}

const busy = new Set<object>();

export class Runner<Served extends Jobs> {
  readonly #start: () => Worker;
  #worker?: Worker;
  /** Until the worker has loaded the library, a task is slow through no fault of its own. */
  #isLoaded = false;
  #reject?: (reason: Error) => void;
  #running?: Promise<void>;
  #next?: { task: () => Promise<void>; urgent: boolean };

  /** The `section` is marked `aria-busy` while there is work. */
  constructor(
    readonly section: HTMLElement,
    start: () => Worker,
  ) {
    this.#start = start;
  }

  /** Runs a task once the present one has ended. Of those that wait, only the newest is run. An `urgent` one stops a slow one. */
  schedule(task: () => Promise<void>, urgent: boolean): void {
    this.#next = { task, urgent };
    this.#giveWay();
    this.#running ??= this.#drain();
  }

  /** Runs a task once all others are done. */
  async afterwards(task: () => Promise<void>): Promise<void> {
    while (this.#running) await this.#running;
    this.schedule(task, false);
  }

  /** For tasks: calls a job of the worker. */
  call<Name extends keyof Served>(name: Name, ...given: Parameters<Served[Name]>): Promise<Awaited<ReturnType<Served[Name]>>> {
    const { promise, resolve, reject } = Promise.withResolvers<Awaited<ReturnType<Served[Name]>>>();
    this.#reject = reject;
    this.#worker ??= this.#start();
    this.#worker.onmessage = ({ data }: MessageEvent<Reply<Awaited<typeof promise>>>) => {
      this.#isLoaded = true;
      if ("value" in data) resolve(data.value);
      if ("failure" in data) this.#end(new Error(data.failure));
    };
    this.#worker.onerror = (event) => this.#end(new Error(event.message || "The library could not be loaded."));
    this.#worker.postMessage({ name, given });
    return promise;
  }

  /** Stops a task that is shown as busy, and tells whether there was one. */
  stop(): boolean {
    if (!busy.has(this)) return false;
    this.#next = undefined;
    this.#end();
    notify("Stopped. Undo, or change something, to go on.");
    return true;
  }

  #giveWay(): void {
    if (this.#next?.urgent && this.#isLoaded && busy.has(this)) this.#end();
  }

  #end(reason: Error = new Stopped()): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#isLoaded = false;
    this.#reject?.(reason);
  }

  async #drain(): Promise<void> {
    this.section.ariaBusy = "true";
    // A task may schedule another at once, so `#running` must be set before the first starts.
    await Promise.resolve();
    while (this.#next) {
      const { task } = this.#next;
      this.#next = undefined;
      const timer = setTimeout(() => this.#showBusy(true), PATIENCE);
      await task().catch((error: Error) => error instanceof Stopped || notify(error.message));
      clearTimeout(timer);
      this.#showBusy(false);
    }
    this.#running = undefined;
    this.section.ariaBusy = "false";
  }

  #showBusy(is: boolean): void {
    is ? busy.add(this) : busy.delete(this);
    byId("busy").hidden = busy.size === 0;
    this.#giveWay();
  }
}
