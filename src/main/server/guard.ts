// Who may talk to the server. A lab machine has other users, and a browser has other pages.
import { randomBytes, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";

/** Any port will do, since an SSH tunnel may change it. Another name would be DNS rebinding. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/;

const secretPath = (): string => `/${randomBytes(24).toString("base64url")}`;

function isSame(given: string, wanted: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(wanted)];
  return a.length === b.length && timingSafeEqual(a, b);
}

export class Guard {
  /** The token leads every path. Unlike a cookie, a path is never sent to another port of the same host. */
  readonly prefix = secretPath();
  #oneTimePath?: string;

  /** A path that leads to the token once. Other users can read a browser's command line, so the token mustn't go there. */
  issueOneTimePath(): string {
    this.#oneTimePath = secretPath();
    return this.#oneTimePath;
  }

  /** Whether the request is for that path, which is then used up. */
  redeems({ url = "" }: IncomingMessage): boolean {
    if (this.#oneTimePath === undefined || !isSame(url, this.#oneTimePath)) return false;
    this.#oneTimePath = undefined;
    return true;
  }

  /** Why the request is refused, if it is. */
  refusal({ headers: { host = "", origin }, url = "" }: IncomingMessage): string | undefined {
    if (!LOOPBACK_HOST.test(host)) return "Hexcage answers only to 127.0.0.1 and localhost.";
    if (origin !== undefined && origin !== `http://${host}`) return "Hexcage answers only to its own page.";
    if (isSame(url.slice(0, this.prefix.length), this.prefix)) return undefined;
    return "The address lacks its token. Open the whole address that Hexcage printed when it started.";
  }
}
