import { BUFFER_LENGTH, createKernel, floatsAt, type Kernel } from "./kernel.js";

/** The streams of one seed. They never overlap, so drawing from one leaves the others alone. */
export const STREAMS = {
  /** The Markov chain takes this stream and the next. */
  trajectory: 0,
  regionSamples: 2,
  /** Darts, and the shuffles of a test. */
  studies: 4,
  /** A disordered start. */
  start: 8,
  /** The windows of a pressure measurement. */
  pressure: 6,
} as const;

/** A source of numbers in [0, 1), from the kernel's generator. */
export function randomStream(seed: number, stream: keyof typeof STREAMS): () => number {
  return streamOf(createKernel(), seed, stream);
}

let lender: Kernel | undefined;

/** The same numbers without the cost of a new instance. The next call ends this stream. */
export function borrowedStream(seed: number, stream: keyof typeof STREAMS): () => number {
  lender ??= createKernel();
  return streamOf(lender, seed, stream);
}

function streamOf(kernel: Kernel, seed: number, stream: keyof typeof STREAMS): () => number {
  kernel.seed(BigInt(seed), STREAMS[stream]);
  const numbers = floatsAt(kernel, kernel.drawUniforms(), BUFFER_LENGTH);
  let next = 0;
  return () => {
    if (next === BUFFER_LENGTH) {
      kernel.drawUniforms();
      next = 0;
    }
    return numbers[next++];
  };
}
