// Slurm's own commands. Every word goes to them as an argument, never through a shell.
import { execFile } from "node:child_process";
import { InputError } from "../../support/errors.js";
import { groupBy } from "../../support/lists.js";
import { shellWord } from "../../support/shell-word.js";

/** One element of a job array, as the queue has it. */
export interface QueueEntry {
  name: string;
  jobId: string;
  index: number;
  state: string;
}

const TIMEOUT_MILLISECONDS = 120_000;

function call(program: string, words: string[], signal?: AbortSignal): Promise<string> {
  // A user's SQUEUE_PARTITION and its like would hide jobs that are there.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("SQUEUE_")));
  const options = { env, signal, timeout: TIMEOUT_MILLISECONDS, maxBuffer: 2 ** 28 };
  return new Promise((resolve, reject) => {
    execFile(program, words, options, (error, stdout, stderr) => {
      if (!error) return resolve(stdout);
      const message =
        error.code === "ENOENT"
          ? `There is no ${program} on the PATH. Use --slurm on a cluster's login node, or leave it out to run here.`
          : `${program} failed: ${stderr.trim() || (error.killed ? "it gave no answer" : error.message)}`;
      reject(new InputError(message));
    }).stdin?.end();
  });
}

const onCluster = (cluster?: string): string[] => (cluster ? [`--clusters=${cluster}`] : []);

/** The most elements that one array may have. */
export async function arrayLimit(cluster?: string): Promise<number> {
  const config = await call("scontrol", [...onCluster(cluster), "show", "config"]);
  const size = /^MaxArraySize\s*=\s*(\d+)/m.exec(config)?.[1] ?? 1001;
  const tasks = /^SchedulerParameters\s*=.*\bmax_array_tasks=(\d+)/im.exec(config)?.[1] ?? size;
  const limit = Math.min(Number(size), Number(tasks));
  if (limit === 0) throw new InputError("This cluster allows no job arrays. Run without --slurm in a job of your own.");
  return limit;
}

/** The answer is ID or ID;CLUSTER, on the last such line: a site's wrapper may say things first. */
export async function sbatch(words: string[]): Promise<{ jobId: string; cluster?: string }> {
  const answer = await call("sbatch", ["--parsable", ...words]);
  const [, jobId, cluster] = [...answer.matchAll(/^ *(\d+)(?:;(\S+))? *$/gm)].at(-1) ?? [];
  if (!jobId) throw new InputError(`sbatch named no job. It said: ${answer.trim() || "nothing"}`);
  return { jobId, cluster };
}

/**
 * By name, since asking for the number of a job that Slurm has forgotten is an error, and numbers come round again.
 * squeue sifts the names itself: without a single user's id it would fetch every job of the cluster.
 */
export async function squeue(
  names: string[],
  { cluster, user = process.getuid?.() }: { cluster?: string; user?: number },
  signal?: AbortSignal,
): Promise<QueueEntry[]> {
  const words = ["--all", "--array", "--noheader", "--states=all", "--format=%j %F %K %T", `--name=${names}`];
  const answer = await call("squeue", [...words, `--user=${user}`, ...onCluster(cluster)], signal);
  return [...answer.matchAll(/^(\S+) (\d+) (\d+) (\w+)/gm)].map(([, name, jobId, index, state]) => ({
    name,
    jobId,
    index: Number(index),
    state,
  }));
}

/** Each cluster numbers its own jobs, so an id means something only beside its cluster. */
export function cancelCommand(jobs: { jobId?: string; cluster?: string }[]): string {
  return [...groupBy(jobs, ({ cluster }) => cluster)]
    .map(([cluster, some]) =>
      ["scancel", ...onCluster(cluster && shellWord(cluster)), ...some.map(({ jobId }) => jobId)].join(" "),
    )
    .join("; ");
}
