// Canvases into a movie file, by the browser's own encoders. It is loaded when the first movie is made.
import {
  BufferTarget,
  CanvasSource,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  QUALITY_VERY_HIGH,
  WebMOutputFormat,
} from "mediabunny";
import { InputError } from "../../support/errors.js";
import type { Size } from "./sheet.js";

export interface Encoder {
  extension: string;
  /** Adds what the canvas shows now. */
  addFrame(): Promise<void>;
  finish(): Promise<Blob>;
  /** Frees the encoder, unless it has finished. */
  abandon(): Promise<void>;
}

/** Disks are fine detail, which a lower quality smears. */
const quality = QUALITY_VERY_HIGH;

export async function startEncoder(canvas: HTMLCanvasElement, size: Size, frameRate: number): Promise<Encoder> {
  const codec = await getFirstEncodableVideoCodec(["avc", "vp9", "av1", "vp8"], { ...size, quality });
  if (!codec) throw new InputError(`This browser can't encode a movie of ${size.width} × ${size.height} pixels.`);
  const format = codec === "avc" ? new Mp4OutputFormat({ fastStart: "in-memory" }) : new WebMOutputFormat();
  const output = new Output({ format, target: new BufferTarget() });
  const track = new CanvasSource(canvas, { codec, quality });
  output.addVideoTrack(track, { frameRate });
  await output.start();
  let frames = 0;
  return {
    extension: format.fileExtension,
    addFrame: () => track.add(frames++ / frameRate, 1 / frameRate),
    async finish() {
      await output.finalize();
      return new Blob([output.target.buffer as ArrayBuffer], { type: format.mimeType });
    },
    abandon: () => (output.state === "started" ? output.cancel() : Promise.resolve()),
  };
}
