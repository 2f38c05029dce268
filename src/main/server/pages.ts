// The window's own files. They are read once, and no request ever names a path on disk.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { Hono } from "hono";
import { secureHeaders } from "hono/secure-headers";
import { getMimeType } from "hono/utils/mime";
import { builtFile } from "../../support/installation.js";

const SELF = ["'self'"];
const NONE = ["'none'"];

export function pages(prefix: string, routes: Hono): Hono {
  const app = new Hono().basePath(prefix);
  app.use(
    secureHeaders({
      strictTransportSecurity: false,
      xFrameOptions: "DENY",
      contentSecurityPolicy: {
        defaultSrc: NONE,
        scriptSrc: [...SELF, "'wasm-unsafe-eval'"],
        styleSrc: SELF,
        imgSrc: SELF,
        connectSrc: SELF,
        workerSrc: SELF,
        baseUri: NONE,
        formAction: NONE,
        frameAncestors: NONE,
      },
    }),
  );
  app.route("/", routes);
  const root = dirname(builtFile("renderer/index.html"));
  const files = new Map(
    readdirSync(root, { recursive: true, encoding: "utf8" })
      .filter((name) => statSync(join(root, name)).isFile())
      .map((name) => [`/${name.replaceAll(sep, "/")}`, new Uint8Array(readFileSync(join(root, name)))]),
  );
  app.get("*", async (context, next) => {
    const path = context.req.path.slice(prefix.length);
    if (path === "") return context.redirect(`${prefix}/`);
    const name = path === "/" ? "/index.html" : path;
    const bytes = files.get(name);
    if (!bytes) return next();
    return context.body(bytes, 200, { "Content-Type": getMimeType(name) ?? "text/plain", "Cache-Control": "no-store" });
  });
  return app;
}
