// Files to and from the page, as streams, since a trajectory may not fit in memory.
import { Readable } from "node:stream";
import type { ReadableStream as NodeStream } from "node:stream/web";
import { Hono } from "hono";
import { messageOf } from "../../support/errors.js";
import { fileError } from "../../support/file-errors.js";
import type { AppState } from "../state/index.js";

export function transfers({ files, exports }: AppState): Hono {
  return new Hono()
    .post("/file/:id", async ({ req, text }) => {
      try {
        const file = files.get(req.param("id"));
        const bytes = req.raw.body ? Readable.fromWeb(req.raw.body as NodeStream) : Readable.from([]);
        await file.receive(bytes, req.query("part"));
        return text("");
      } catch (error) {
        return text(fileError("copy the file for reading", error).message, 500);
      }
    })
    .put("/export/:id", async ({ req, text }) => {
      try {
        await exports.writeAt(req.param("id"), Number(req.query("at")), new Uint8Array(await req.arrayBuffer()));
        return text("");
      } catch (error) {
        return text(messageOf(error), 500);
      }
    })
    .get("/export/:id", (context) => {
      const file = exports.fetch(context.req.param("id"));
      if (!file) return context.notFound();
      // By its length, a browser knows a download that was cut off from a whole one.
      const headers = {
        "Content-Type": "application/octet-stream",
        "Content-Length": String(file.size),
        "Cache-Control": "no-store",
      };
      return context.body(Readable.toWeb(file.bytes) as ReadableStream, 200, headers);
    });
}
