// Canvases into a movie file, by the browser's own encoders. It is loaded when the first movie is made.
import {
  CanvasSource,
  canEncodeVideo,
  Mp4OutputFormat,
  Output,
  Quality,
  StreamTarget,
  type StreamTargetChunk,
  type VideoCodec,
  type VideoEncodingConfig,
  WebMOutputFormat,
} from "mediabunny";
import { InputError } from "../../support/errors.js";
import { FRAME_RATE } from "./footage.js";
import type { Size } from "./sheet.js";

export interface Encoder {
  extension: string;
  /** Adds what the canvas shows now. It waits while the writing lags behind. */
  addFrame(): Promise<void>;
  finish(): Promise<void>;
  /** Frees the encoder, unless it has finished. */
  abandon(): Promise<void>;
}

/**
 * Small disks are fine detail, and all of it changes in each frame. A fixed quantizer keeps it. An encoder that takes none,
 * as H.264 in software, needs some ten times the bits of a film.
 */
const QUANTIZERS: Partial<Record<VideoCodec, number>> = { avc: 22, vp9: 80, av1: 80 };
const BITS_PER_PIXEL = { wanted: 3, least: 2 };
/** Per second, at level 5.2: the last that common players and encoders of H.264 take. */
const MOST_BITS = 240e6;
const CHUNK_BYTES = 2 ** 22;

/** H.264 plays in any slides, so it comes first, unless it would have too few bits for this size. */
async function encodingFor(size: Size): Promise<VideoEncodingConfig> {
  const pixels = size.width * size.height * FRAME_RATE;
  const bitrate = Math.min(MOST_BITS, BITS_PER_PIXEL.wanted * pixels);
  const suitsAvc = bitrate >= BITS_PER_PIXEL.least * pixels;
  for (const codec of suitsAvc ? (["avc", "vp9", "av1", "vp8"] as const) : (["vp9", "av1", "avc", "vp8"] as const)) {
    // With this hint the quality is steady, and large disks don't use up the bits.
    const options = { quality: new Quality({ quantizer: QUANTIZERS[codec], bitrate }), contentHint: "detail" };
    if (await canEncodeVideo(codec, { ...size, ...options })) return { codec, ...options };
  }
  throw new InputError(`This browser can't encode a movie of ${size.width} × ${size.height} pixels.`);
}

/** The file goes to `write` in pieces, one at a time. The last ones go back to fill in its head. */
export async function startEncoder(
  canvas: HTMLCanvasElement,
  frames: number,
  write: (chunk: StreamTargetChunk) => Promise<void>,
): Promise<Encoder> {
  const encoding = await encodingFor({ width: canvas.width, height: canvas.height });
  // Room is kept for the index at the front, so that a player can start before it has all of the file.
  const format = encoding.codec === "avc" ? new Mp4OutputFormat({ fastStart: "reserve" }) : new WebMOutputFormat();
  const target = new StreamTarget(new WritableStream({ write }), { chunked: true, chunkSize: CHUNK_BYTES });
  const [output, track] = [new Output({ format, target }), new CanvasSource(canvas, encoding)];
  output.addVideoTrack(track, { frameRate: FRAME_RATE, maximumPacketCount: frames });
  await output.start();
  let added = 0;
  return {
    extension: format.fileExtension,
    addFrame: () => track.add(added++ / FRAME_RATE, 1 / FRAME_RATE),
    finish: () => output.finalize(),
    abandon: () => (output.state === "started" ? output.cancel() : Promise.resolve()),
  };
}
