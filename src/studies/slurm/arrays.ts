// Follows a study's job arrays. The queue says when to stop waiting; only the folder says what is done.
import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../../support/errors.js";
import { groupBy } from "../../support/lists.js";
import type { StudyFolder } from "../folder.js";
import type { Task } from "../study.js";
import type { TaskResults } from "../task-results.js";
import { cancelCommand, squeue } from "./client.js";
import { readLog } from "./element.js";
import { pathOf, plansIn, type SlurmPlan } from "./plan.js";
import { type ArrayOptions, submit } from "./submit.js";

interface Element {
  plan: SlurmPlan;
  index: number;
  /** Slurm's word, or FORGOTTEN. */
  state: string;
}

/** Slurm drops a job's record some minutes after its end. */
const FORGOTTEN = "no longer in the queue";
const ENDED = new Set([
  FORGOTTEN,
  ..."COMPLETED FAILED CANCELLED TIMEOUT OUT_OF_MEMORY NODE_FAIL BOOT_FAIL DEADLINE PREEMPTED REVOKED".split(" "),
]);
/** NFS may show a folder as it was a minute ago. */
const FILE_DELAY_MILLISECONDS = 90_000;

/** A tenth of the wait so far, within bounds: prompt for a short job, and light on the controller for a long one. */
const pauseAfter = (milliseconds: number): number => Math.min(Math.max(milliseconds / 10, 500), 30_000);

const willWork = ({ state }: Element): boolean => !ENDED.has(state) && state !== "COMPLETING";

export class JobArrays {
  readonly #plans: SlurmPlan[];
  /** By task id, the last element that was given the task. */
  readonly #elements = new Map<string, Element>();

  constructor(
    readonly results: TaskResults,
    readonly folder: StudyFolder,
  ) {
    this.#plans = plansIn(folder);
  }

  get submitted(): boolean {
    return this.#elements.size > 0;
  }

  /** Asks the queue and then the folder: in that order, an element that has ended has written all it will. */
  async refresh(signal?: AbortSignal): Promise<void> {
    for (const plans of groupBy(this.#plans, ({ cluster, user }) => `${cluster} ${user}`).values()) {
      const names = plans.map(({ name }) => name);
      const queue = groupBy(await squeue(names, plans[0], signal), ({ name }) => name);
      for (const plan of plans) {
        const entries = queue.get(plan.name) ?? [];
        plan.jobId ??= entries[0]?.jobId;
        const states = new Map(entries.map(({ index, state }) => [index, state]));
        // An element that is cancelled before it starts leaves no record.
        const absent = entries.some(({ state }) => state === "CANCELLED") ? "CANCELLED" : FORGOTTEN;
        if (plan.jobId) this.#note(plan, (index) => states.get(index) ?? absent);
      }
    }
    this.results.collect();
  }

  /** The missing tasks that no element is going to run. */
  unassigned(): Task[] {
    return this.results.missing().filter(({ id }) => {
      const element = this.#elements.get(id);
      return !element || !willWork(element);
    });
  }

  /** The numbers of the jobs that still have work to do, and the command that cancels them. */
  active(): { jobIds: string[]; cancel: string } | undefined {
    const plans = new Set(this.#owing().flatMap((element) => (willWork(element) ? element.plan : [])));
    if (plans.size === 0) return undefined;
    const jobIds = [...plans].map(({ jobId }) => String(jobId));
    return { jobIds, cancel: cancelCommand([...plans]) };
  }

  async submit(tasks: Task[], options: ArrayOptions): Promise<SlurmPlan> {
    const plan = await submit(this.folder, tasks, options);
    this.#plans.push(plan);
    this.#note(plan, () => "PENDING");
    return plan;
  }

  /** Until nothing more can come, or the signal aborts. `warn` hears of each spell in which the queue doesn't answer. */
  async wait(signal: AbortSignal, warn: (message: string) => void): Promise<void> {
    const start = performance.now();
    let lastAtWork = start;
    let answering = true;
    while (!signal.aborted) {
      this.folder.refuseIfLost();
      const states = this.#owing().map(({ state }) => state);
      const now = performance.now();
      if (states.some((state) => !ENDED.has(state))) lastAtWork = now;
      else if (!states.includes("COMPLETED") && !states.includes(FORGOTTEN)) return;
      else if (now - lastAtWork > FILE_DELAY_MILLISECONDS) return;
      try {
        await sleep(pauseAfter(now - start), undefined, { signal });
        this.results.collect();
        if (this.results.missing().length > 0) await this.refresh(signal);
        answering = true;
      } catch (error) {
        if (answering && !signal.aborted) warn(messageOf(error));
        answering = false;
      }
    }
  }

  /** Notes why each task whose element has ended is missing. */
  explain(): void {
    for (const [element, tasks] of groupBy(this.results.missing(), ({ id }) => this.#elements.get(id))) {
      if (!element || willWork(element)) continue;
      const { plan, index, state } = element;
      const file = pathOf(this.folder, plan, `${index}.log`);
      const causeOf = readLog(file);
      const noLog = state === "CANCELLED" ? "it left no log" : "it left no log: do the nodes share this folder?";
      for (const task of tasks) {
        const cause = causeOf ? (causeOf(task.id) ?? `see ${file}`) : noLog;
        this.results.fail(task, `job ${plan.jobId}_${index} ${state}; ${cause}`);
      }
    }
  }

  /** The element of each missing task that has one. */
  #owing(): Element[] {
    return this.results.missing().flatMap(({ id }) => this.#elements.get(id) ?? []);
  }

  #note(plan: SlurmPlan, stateOf: (index: number) => string): void {
    for (const [index, ids] of plan.elements.entries()) {
      const element = { plan, index, state: stateOf(index) };
      for (const id of ids) {
        const known = this.#elements.get(id);
        if (!known || known.plan.name <= plan.name) this.#elements.set(id, element);
      }
    }
  }
}
