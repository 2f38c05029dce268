import { startServer } from "../main/server/index.js";
import { validated, whole } from "../support/validation.js";
import { interruption } from "./signals.js";

/** Serves the window to a browser until a signal comes. */
export async function serve({ port }: { port?: number }): Promise<void> {
  const server = await startServer({ port: validated(whole("The port", 0, 65_535).optional(), port) });
  const signal = interruption();
  console.error("Open this address in a browser. Ctrl+C ends Hexcage.");
  console.log(server.url);
  await new Promise((resolve) => signal.addEventListener("abort", resolve));
  await server.close();
}
