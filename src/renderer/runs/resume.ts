import { server } from "../connection.js";
import { takeOver } from "../explore/state.js";

export function resume(name: string, previous = false): Promise<void> {
  return takeOver((pace) => server.call("resumeRun", { name, pace, previous }));
}
