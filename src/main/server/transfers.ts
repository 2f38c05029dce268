// Files to and from the page, as streams, since a trajectory may not fit in memory.
import { createReadStream } from "node:fs";
import { Readable } from "node:stream";
import type { ReadableStream as NodeStream } from "node:stream/web";
import { Hono } from "hono";
import { fileError } from "../../support/file-errors.js";
import type { ViewedFile } from "../state/open-file.js";

export function transfers(file: ViewedFile): Hono {
  return new Hono()
    .post("/file", async ({ req, text }) => {
      const bytes = req.raw.body ? Readable.fromWeb(req.raw.body as NodeStream) : Readable.from([]);
      const [name, part] = [req.query("name") ?? "file", req.query("part")];
      return (part === undefined ? file.receive(name, bytes) : file.receivePart(name, bytes, part === "0")).then(
        () => text(""),
        (error) => text(fileError("copy the file for reading", error).message, 500),
      );
    })
    .get("/export", (context) => {
      if (!file.exported) return context.notFound();
      const stream = Readable.toWeb(createReadStream(file.exported)) as ReadableStream;
      return context.body(stream, 200, { "Content-Type": "application/octet-stream", "Cache-Control": "no-store" });
    });
}
