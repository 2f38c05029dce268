// Flat arrays in linear memory. A system reserves its own once, at set-up. An instance without one frees all of them
// before each measurement.

/** A typed view of memory, without a length or bounds checks. */
@final
@unmanaged
export class Span<T> {
  @inline
  @operator("[]")
  get(index: i32): T {
    return load<T>(changetype<usize>(this) + ((index as usize) << alignof<T>()));
  }

  @inline
  @operator("[]=")
  set(index: i32, value: T): void {
    store<T>(changetype<usize>(this) + ((index as usize) << alignof<T>()), value);
  }

  /** The same array, starting at `index`. */
  @inline
  from(index: i32): Span<T> {
    return changetype<Span<T>>(changetype<usize>(this) + ((index as usize) << alignof<T>()));
  }

  /** Elements 2k and 2k + 1 of an array of f64, as element k of an array of vectors. */
  @inline
  get pairs(): Span<v128> {
    return changetype<Span<v128>>(this);
  }
}

/** More than can surround one disk at the longest step and the largest size ratio (about 2000). */
export const MAX_NEAR = 4096;

const CACHE_LINE: usize = 64;
const PAGE_BITS: usize = 16;
let top: usize = __heap_base;

/** An array that starts on a cache line. It is zeroed, unless `freeAll` was called before. */
export function reserve<T>(length: i32): Span<T> {
  const start = (top + CACHE_LINE - 1) & ~(CACHE_LINE - 1);
  top = start + ((length as usize) << alignof<T>());
  const missing = ((top >> PAGE_BITS) as i32) + 1 - memory.size();
  if (missing > 0 && memory.grow(missing) < 0) unreachable();
  return changetype<Span<T>>(start);
}

export function reserveBytes(length: i32): usize {
  return changetype<usize>(reserve<u8>(length));
}

export function freeAll(): void {
  top = __heap_base;
}
