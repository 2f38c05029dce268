import { once } from "node:events";
import { messageOf } from "../support/errors.js";
import { option } from "../support/option.js";
import { interruption } from "../support/stop-requests.js";
import { whole } from "../support/validation.js";

export const port = option(whole("The port", 0, 65_535), { help: "on 127.0.0.1", value: "port", unset: "a free one" });

/** The address is printed too, so a browser that doesn't open is no reason to stop. */
async function openInBrowser(url: string): Promise<void> {
  try {
    const { default: open } = await import("open");
    await open(url);
  } catch (error) {
    console.error(`No browser can be started (${messageOf(error)}).`);
  }
}

/** Serves the window to a browser until it is asked to stop. */
export async function serve({ port, openBrowser }: { port?: number; openBrowser?: boolean }): Promise<void> {
  // The other commands start sooner without the server's packages.
  const { startServer } = await import("../main/server/index.js");
  const server = await startServer({ port });
  const stopped = once(interruption(), "abort");
  console.error(
    `${openBrowser ? "If no browser opens, open this address in one" : "Open this address in a browser"}. Ctrl+C ends Hexcage.`,
  );
  console.log(server.url);
  if (openBrowser) void openInBrowser(server.oneTimeUrl());
  await stopped;
  await server.close();
}
