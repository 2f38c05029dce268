// A real Slurm of one node on loopback, with its own configuration, key, socket and ports. It needs no root.
import { type ChildProcess, execFile, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { chmodSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { findProgram } from "./programs.js";

export const HAS_SLURM = ["munged", "slurmctld", "slurmd", "sbatch"].every((name) => findProgram(name));

async function freePorts(count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

function configuration(home: string, [controllerPort, nodePort]: number[]): string {
  const { username } = userInfo();
  return `ClusterName=hexcage
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmUser=${username}
SlurmdUser=${username}
AuthInfo=socket=${home}/munge.socket
StateSaveLocation=${home}/state
SlurmdSpoolDir=${home}/spool
SlurmctldPidFile=${home}/slurmctld.pid
SlurmdPidFile=${home}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
MaxArraySize=4
SchedulerParameters=max_array_tasks=3,batch_sched_delay=0,sched_min_interval=0,sched_interval=1
NodeName=node NodeHostname=localhost NodeAddr=127.0.0.1 CPUs=3
PartitionName=main Nodes=node Default=YES
PartitionName=other Nodes=node
`;
}

/** Its arrays have three elements at most. */
export class TestCluster {
  readonly #home = mkdtempSync(join(tmpdir(), "slurm-"));
  readonly #daemons: ChildProcess[] = [];
  #log = "";
  /** Slurm's variables of the surrounding shell stay out, so that no other cluster is ever reached. */
  readonly env: NodeJS.ProcessEnv = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^S(LURM|BATCH|QUEUE|CANCEL)_/.test(name))),
    SLURM_CONF: join(this.#home, "slurm.conf"),
  };

  async start(): Promise<void> {
    const at = (name: string): string => join(this.#home, name);
    // munged wants its socket where everyone can reach it.
    chmodSync(this.#home, 0o755);
    for (const name of ["state", "spool"]) mkdirSync(at(name));
    writeFileSync(at("munge.key"), randomBytes(128), { mode: 0o600 });
    writeFileSync(at("slurm.conf"), configuration(this.#home, await freePorts(2)));
    const files = ["key", "pid", "seed"].map((kind) => `--${kind}-file=${at(`munge.${kind}`)}`);
    this.#launch("munged", "--foreground", `--socket=${at("munge.socket")}`, ...files);
    await this.#until(async () => existsSync(at("munge.socket")));
    this.#launch("slurmctld", "-D");
    this.#launch("slurmd", "-D", "-N", "node");
    await this.#until(async () => (await this.run("sinfo", "--noheader", "--format=%T").catch(() => "")) === "idle");
  }

  async run(program: string, ...words: string[]): Promise<string> {
    return (await promisify(execFile)(program, words, { env: this.env })).stdout.trim();
  }

  drained(): Promise<void> {
    return this.#until(async () => (await this.run("squeue", "--noheader")) === "");
  }

  async stop(): Promise<void> {
    try {
      await this.run("scancel", `--user=${userInfo().username}`);
      await this.drained();
    } finally {
      for (const daemon of this.#daemons.reverse()) if (daemon.kill()) await once(daemon, "exit");
      rmSync(this.#home, { recursive: true, force: true });
    }
  }

  #launch(name: string, ...words: string[]): void {
    const daemon = spawn(findProgram(name), words, {
      env: this.env,
      cwd: this.#home,
      stdio: ["ignore", "ignore", "pipe"],
    });
    daemon.stderr.on("data", (chunk) => {
      this.#log += chunk;
    });
    this.#daemons.push(daemon);
  }

  async #until(ready: () => Promise<boolean>): Promise<void> {
    const deadline = Date.now() + 40_000;
    while (!(await ready())) {
      if (Date.now() > deadline || this.#daemons.some(({ exitCode }) => exitCode !== null))
        throw new Error(`Slurm isn't ready:\n${this.#log}`);
      await sleep(100);
    }
  }
}
