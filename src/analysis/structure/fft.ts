/** The transform X_k = Σ x_j exp(−2πi jk/size), in place on (re, im) pairs. The size is a power of two. */
export function fourierTransform(size: number): (data: Float64Array) => void {
  const reversed = new Int32Array(size);
  for (let j = 1; j < size; j++) reversed[j] = (reversed[j >> 1] >> 1) | (j & 1 ? size >> 1 : 0);
  const cosines = Float64Array.from({ length: size / 2 }, (_, j) => Math.cos((2 * Math.PI * j) / size));
  const sines = Float64Array.from({ length: size / 2 }, (_, j) => -Math.sin((2 * Math.PI * j) / size));

  return (data) => {
    for (let j = 0; j < size; j++) {
      if (reversed[j] <= j) continue;
      for (let a = 2 * j, b = 2 * reversed[j]; a < 2 * j + 2; a++, b++) {
        const kept = data[a];
        data[a] = data[b];
        data[b] = kept;
      }
    }
    for (let half = 1; half < size; half *= 2) {
      const stride = size / (2 * half);
      for (let start = 0; start < size; start += 2 * half) {
        for (let j = 0; j < half; j++) {
          const a = 2 * (start + j);
          const b = a + 2 * half;
          const re = data[b] * cosines[j * stride] - data[b + 1] * sines[j * stride];
          const im = data[b] * sines[j * stride] + data[b + 1] * cosines[j * stride];
          data[b] = data[a] - re;
          data[b + 1] = data[a + 1] - im;
          data[a] += re;
          data[a + 1] += im;
        }
      }
    }
  };
}
