// One writer to a folder. Each claimant leaves a file of its own and then looks for others, so of two that come at
// once at most one gets in, and clearing away a dead one's file can't race with anything.
import { randomUUID } from "node:crypto";
import { readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { InputError } from "../support/errors.js";

/** The name says who holds it, so that an empty file will do, even on a full disk. */
const LOCK = /^lock\.(\d+)\.(\d*)\.[\da-f]{8}\.(.*)$/;
/** A process on another machine can't be asked whether it lives, so it shows that it does. */
const HEARTBEAT_SECONDS = 10;
const SILENT_SECONDS = 60;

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

function lives(pid: number, birth: string): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ESRCH") return false;
  }
  return ["", birth].includes(birthOf(pid));
}

export const isLock = (name: string): boolean => LOCK.test(name);

/** A holder that isn't alive has crashed. */
export function holdersOf(folder: string): Holder[] {
  return readdirSync(folder).flatMap((name) => {
    const [, pid, birth, host] = LOCK.exec(name) ?? [];
    const path = join(folder, name);
    const touched = pid ? statSync(path, { throwIfNoEntry: false })?.mtimeMs : undefined;
    if (touched === undefined) return [];
    const alive = host === thisHost() ? lives(Number(pid), birth) : Date.now() - touched < 1000 * SILENT_SECONDS;
    return { path, pid: Number(pid), host, alive };
  });
}

/** Returns the function that releases the folder. */
export function lock(folder: string): () => void {
  const own = join(folder, `lock.${process.pid}.${birthOf(process.pid)}.${randomUUID().slice(0, 8)}.${thisHost()}`);
  writeFileSync(own, "");
  const others = holdersOf(folder).filter(({ path }) => path !== own);
  const rival = others.find(({ alive }) => alive);
  if (rival) {
    rmSync(own);
    const wait = rival.host === thisHost() ? "" : ` If that has been killed, try again in ${SILENT_SECONDS} seconds.`;
    throw new InputError(`${folder} is in use by process ${rival.pid} on ${rival.host}.${wait}`);
  }
  for (const { path } of others) rmSync(path, { force: true });

  const heartbeat = setInterval(() => {
    try {
      utimesSync(own, new Date(), new Date());
    } catch {
      // The folder is gone, and the next checkpoint will say so.
    }
  }, 1000 * HEARTBEAT_SECONDS).unref();
  return () => {
    clearInterval(heartbeat);
    rmSync(own, { force: true });
  };
}
