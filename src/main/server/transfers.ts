// Files to and from the page, as streams, since a trajectory may not fit in memory.
import { Readable } from "node:stream";
import type { ReadableStream as NodeStream } from "node:stream/web";
import { Hono } from "hono";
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
    .get("/export/:id", (context) => {
      const bytes = exports.fetch(context.req.param("id"));
      if (!bytes) return context.notFound();
      const stream = Readable.toWeb(bytes) as ReadableStream;
      return context.body(stream, 200, { "Content-Type": "application/octet-stream", "Cache-Control": "no-store" });
    });
}
