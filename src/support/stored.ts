// Schemas for what JSON and `wire.ts` can't hold as it is: counts of trials as digits, and 64-bit words as bytes.
import { z } from "zod";

export const digits = z.codec(z.string().regex(/^\d+$/), z.bigint(), { decode: BigInt, encode: String });
export const floats = z.custom<Float64Array>((value) => value instanceof Float64Array);
export const integers = z.custom<Int32Array>((value) => value instanceof Int32Array);
export const words = z.codec(
  z.instanceof(Uint8Array),
  z.custom<BigUint64Array>((value) => value instanceof BigUint64Array),
  {
    decode: (bytes) => new BigUint64Array(bytes.slice().buffer),
    encode: (values) => new Uint8Array(values.slice().buffer),
  },
);
