// The replays from which pages are making movies of a lane's run. A page has one at a time.
import type { SystemInfo } from "../../../protocol/lane.js";
import { InputError } from "../../../support/errors.js";
import { Thread } from "../../../support/thread.js";
import type { FilmApi } from "./film.thread.js";
import type { Lane } from "./lane.js";

export class Films {
  readonly #threads = new Map<object, Thread<FilmApi>>();

  constructor(private readonly lane: Lane) {}

  async open(page: object, run: string, from: number): Promise<SystemInfo> {
    this.lane.mustRun(run);
    void this.end(page);
    const thread = new Thread<FilmApi>("film");
    this.#threads.set(page, thread);
    return thread.call("open", await this.lane.ask("handOver"), from);
  }

  of(page: object): Thread<FilmApi> {
    const thread = this.#threads.get(page);
    if (!thread) throw new InputError("The movie was broken off.");
    return thread;
  }

  async end(page: object): Promise<void> {
    const thread = this.#threads.get(page);
    this.#threads.delete(page);
    await thread?.stop();
  }

  async close(): Promise<void> {
    await Promise.all([...this.#threads.keys()].map((page) => this.end(page)));
  }
}
