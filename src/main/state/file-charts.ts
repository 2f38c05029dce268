// The measurements for the charts of files. Each page has a thread, which keeps its file open from frame to frame.
import type { FilmDynamics } from "../../analysis/paths/dynamics.js";
import { type FrameRequest, readOptionsOf } from "../../protocol/files.js";
import type { FileStructure, MeasuringProgress } from "../../protocol/requests/file-charts.js";
import { InputError } from "../../support/errors.js";
import { Thread } from "../../support/thread.js";
import type { FileChartsApi } from "./file-charts.thread.js";
import type { OpenFiles } from "./open-files.js";

interface Measurer {
  /** The file, and how it is read. */
  subject: string;
  thread: Thread<FileChartsApi>;
  /** Only while it works. */
  progress?: MeasuringProgress;
}

const READING = { task: "Reading the file", share: 0 };

export class FileCharts {
  readonly #measurers = new Map<object, Measurer>();

  constructor(private readonly files: OpenFiles) {}

  async structure(page: object, frame: FrameRequest, whole: boolean): Promise<FileStructure> {
    const { named } = this.files.get(frame.file);
    const result = await this.#measure(page, frame, ({ call }) => call("structure", whole ? undefined : frame.index));
    return { ...result, notices: result.notices.map(named) };
  }

  async dynamics(page: object, frame: FrameRequest): Promise<FilmDynamics> {
    const { named } = this.files.get(frame.file);
    const result = await this.#measure(page, frame, ({ call }) => call("dynamics"));
    return { ...result, warnings: result.warnings.map(named) };
  }

  progress(page: object): MeasuringProgress {
    return this.#measurers.get(page)?.progress ?? READING;
  }

  async stop(page: object): Promise<void> {
    const measurer = this.#measurers.get(page);
    this.#measurers.delete(page);
    await measurer?.thread.stop(new InputError("The measurement was given up."));
  }

  async close(): Promise<void> {
    await Promise.all([...this.#measurers.keys()].map((page) => this.stop(page)));
  }

  async #measure<Result>(
    page: object,
    frame: FrameRequest,
    ask: (thread: Thread<FileChartsApi>) => Promise<Result>,
  ): Promise<Result> {
    const { path, rethrow } = this.files.get(frame.file);
    const measurer = this.#measurerFor(page, { path, options: readOptionsOf(frame) });
    measurer.progress = READING;
    try {
      return await ask(measurer.thread).catch(rethrow);
    } finally {
      measurer.progress = undefined;
    }
  }

  #measurerFor(page: object, workerData: object): Measurer {
    const [subject, last] = [JSON.stringify(workerData), this.#measurers.get(page)];
    if (last?.subject === subject && !last.progress) return last;
    void this.stop(page);
    const progress = (now: MeasuringProgress): void => {
      measurer.progress = now;
    };
    const measurer: Measurer = { subject, thread: new Thread("file-charts", { workerData, listeners: { progress } }) };
    this.#measurers.set(page, measurer);
    return measurer;
  }
}
