// How a process is asked to save its work and end: by a signal or, since Windows has none to send, by its parent's message.

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
export type StopSignal = (typeof SIGNALS)[number];

/** The terminal, npm and a launcher may each pass on one Ctrl+C. Only a request this much later is a second one. */
const ECHO_MILLISECONDS = 3000;

/** For a child's IPC channel. It counts as the signal. */
export const stopMessage = (signal: StopSignal): { stop: StopSignal } => ({ stop: signal });

/**
 * Calls `stop` at the first request, and `insist` at any later one. Closing the terminal never insists, so a save that is
 * under way goes on. Returns the function that ends the listening.
 */
export function onStopRequest(stop: (signal: StopSignal) => void, insist: (signal: StopSignal) => void): () => void {
  let askedAt: number | undefined;
  const onSignal = (signal: StopSignal): void => {
    if (askedAt === undefined) {
      askedAt = performance.now();
      stop(signal);
    } else if (signal !== "SIGHUP" && performance.now() - askedAt > ECHO_MILLISECONDS) insist(signal);
  };
  const onMessage = (message: { stop?: unknown } | null): void => {
    const signal = SIGNALS.find((name) => name === message?.stop);
    if (signal) onSignal(signal);
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  process.on("message", onMessage);
  return () => {
    for (const signal of SIGNALS) process.off(signal, onSignal);
    process.off("message", onMessage);
  };
}

/** Ends the process as if nothing had listened, so that a shell's loop stops too. */
export function dieOf(signal: NodeJS.Signals): void {
  process.removeAllListeners(signal);
  process.kill(process.pid, process.platform === "win32" ? "SIGTERM" : signal);
}

/** Aborts at the first request, with the signal's name as its reason. A second request ends the process. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  onStopRequest((signal) => controller.abort(signal), dieOf);
  return controller.signal;
}
