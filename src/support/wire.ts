// A message as bytes: the length of a JSON header, the header, and then its typed arrays, each on an 8-byte boundary.
// A million positions cross without ever being text, and arrive as views of the message.

const ARRAY_TYPES = { Uint8Array, Int32Array, Uint32Array, Float32Array, Float64Array };
type ArrayType = keyof typeof ARRAY_TYPES;

interface ArrayReference {
  $array: ArrayType;
  at: number;
  length: number;
}

const aligned = (bytes: number): number => Math.ceil(bytes / 8) * 8;

export function encode(message: unknown): Uint8Array<ArrayBuffer> {
  const arrays: { bytes: Uint8Array; at: number }[] = [];
  let end = 0;
  const json = JSON.stringify(message, (_key, value: unknown) => {
    if (!ArrayBuffer.isView(value)) return value;
    const at = end;
    arrays.push({ bytes: new Uint8Array(value.buffer, value.byteOffset, value.byteLength), at });
    end += aligned(value.byteLength);
    const { length, [Symbol.toStringTag]: $array } = value as Uint8Array;
    return { $array, at, length } satisfies ArrayReference;
  });
  const header = new TextEncoder().encode(json);
  const start = aligned(4 + header.length);
  const out = new Uint8Array(start + end);
  new DataView(out.buffer).setUint32(0, header.length, true);
  out.set(header, 4);
  for (const { bytes, at } of arrays) out.set(bytes, start + at);
  return out;
}

export function decode(buffer: ArrayBuffer): unknown {
  const length = new DataView(buffer).getUint32(0, true);
  const start = aligned(4 + length);
  return JSON.parse(new TextDecoder().decode(new Uint8Array(buffer, 4, length)), (_key, value) => {
    const reference = value as ArrayReference | null;
    return reference?.$array
      ? new ARRAY_TYPES[reference.$array](buffer, start + reference.at, reference.length)
      : value;
  });
}
