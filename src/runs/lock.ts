// One writer to a folder. Each claimant leaves a file of its own and then looks for others, so of two that come at
// once at most one gets in, and clearing away a dead one's file can't race with anything.
// proper-lockfile won't do: it can't name the holder, and it blocks a killed run's folder until a time-out.
import { randomUUID } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { hostname, uptime } from "node:os";
import { join } from "node:path";
import { block } from "../support/atomic-file.js";
import { InputError } from "../support/errors.js";

/** The name says who holds it, so that an empty file will do, even on a full disk. */
const LOCK = /^lock\.(\d+)\.(\d*)\.[\da-f]{8}\.(.*)$/;
/** Where the system can't tell whether a holder lives, the holder shows that it does. */
const HEARTBEAT_SECONDS = 10;
const SILENT_SECONDS = 60;
const TURN_MILLISECONDS = 5000;

interface Holder {
  path: string;
  pid: number;
  host: string;
  alive: boolean;
}

const thisHost = (): string => encodeURIComponent(hostname());

/** When a process began, which tells it from a later one with its id. Linux knows; elsewhere it is "". */
function birthOf(pid: number): string {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, "latin1");
    const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    return fields[0] === "Z" ? "dead" : fields[19];
  } catch {
    return "";
  }
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "ESRCH";
  }
}

/** An id alone proves nothing, since the system hands it out again. */
function isAlive(pid: number, birth: string, host: string, silentSeconds: number): boolean {
  if (host === thisHost()) {
    if (!exists(pid)) return false;
    // A birth counts from the latest boot, so a lock from before that can match by chance.
    const born = birthOf(pid);
    if (born) return born === birth && silentSeconds < uptime();
  }
  return silentSeconds < SILENT_SECONDS;
}

export const isLock = (name: string): boolean => LOCK.test(name);

/** A holder that isn't alive has crashed. */
export function holdersOf(folder: string): Holder[] {
  return readdirSync(folder).flatMap((name) => {
    const [, pid, birth, host] = LOCK.exec(name) ?? [];
    const path = join(folder, name);
    const touched = pid ? statSync(path, { throwIfNoEntry: false })?.mtimeMs : undefined;
    if (touched === undefined) return [];
    const alive = isAlive(Number(pid), birth, host, (Date.now() - touched) / 1000);
    return { path, pid: Number(pid), host, alive };
  });
}

/** As much of a lock as another thread can be sent. */
export type Claim = Pick<FolderLock, "folder" | "file">;

/** A holder that was suspended for long may have been taken for dead, so it asks this before it writes. */
export const stillHolds = ({ file }: Claim): boolean => existsSync(file);

export class FolderLock {
  readonly file: string;
  readonly #heartbeat: NodeJS.Timeout;

  constructor(readonly folder: string) {
    this.file = join(folder, `lock.${process.pid}.${birthOf(process.pid)}.${randomUUID().slice(0, 8)}.${thisHost()}`);
    writeFileSync(this.file, "");
    // By this machine's clock, not a file server's.
    this.#touch();
    const others = holdersOf(folder).filter(({ path }) => path !== this.file);
    const rival = others.find(({ alive }) => alive);
    if (rival) {
      rmSync(this.file);
      const certain = rival.host === thisHost() && birthOf(rival.pid);
      const wait = certain ? "" : ` If that has been killed, try again in ${SILENT_SECONDS} seconds.`;
      throw new InputError(`${folder} is in use by process ${rival.pid} on ${rival.host}.${wait}`);
    }
    for (const { path } of others) rmSync(path, { force: true });
    this.#heartbeat = setInterval(() => this.#touch(), 1000 * HEARTBEAT_SECONDS).unref();
  }

  /** For a short piece of work, which waits for any other such. Two that come at once part by waiting at random. */
  static during<T>(folder: string, work: () => T): T {
    const deadline = performance.now() + TURN_MILLISECONDS;
    let lock: FolderLock | undefined;
    while (!lock) {
      try {
        lock = new FolderLock(folder);
      } catch (error) {
        if (!(error instanceof InputError) || performance.now() > deadline) throw error;
        block(50 * Math.random());
      }
    }
    try {
      return work();
    } finally {
      lock.release();
    }
  }

  release(): void {
    clearInterval(this.#heartbeat);
    rmSync(this.file, { force: true });
  }

  #touch(): void {
    try {
      utimesSync(this.file, new Date(), new Date());
    } catch {
      // The lock is gone, and the next write will say so.
    }
  }
}
