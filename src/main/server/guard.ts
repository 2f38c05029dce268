// Who may talk to the server. A lab machine has other users, and a browser has other pages.
import { randomBytes, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";

/** Any port will do, since an SSH tunnel may change it. Another name would be DNS rebinding. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/;

export class Guard {
  /** The token leads every path. Unlike a cookie, a path is never sent to another port of the same host. */
  readonly prefix = `/${randomBytes(24).toString("base64url")}`;

  /** Why the request is refused, if it is. */
  refusal({ headers: { host = "", origin }, url = "" }: IncomingMessage): string | undefined {
    if (!LOOPBACK_HOST.test(host)) return "Hexcage answers only to 127.0.0.1 and localhost.";
    if (origin !== undefined && origin !== `http://${host}`) return "Hexcage answers only to its own page.";
    const [given, wanted] = [Buffer.from(url.slice(0, this.prefix.length)), Buffer.from(this.prefix)];
    if (given.length === wanted.length && timingSafeEqual(given, wanted)) return undefined;
    return "The address lacks its token. Open the whole address that Hexcage printed when it started.";
  }
}
