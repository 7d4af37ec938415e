/** `matrix` is rows × columns. */
export function transpose<Out extends Float32Array | Float64Array>(
  out: Out,
  matrix: Float64Array,
  rows: number,
  columns: number,
): Out {
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      out[column * rows + row] = matrix[row * columns + column];
    }
  }
  return out;
}

/** Multiplies each column by its scale. `out` may be `matrix`. */
export function scaleColumns(out: Float64Array, matrix: Float64Array, scales: Float64Array): void {
  for (let start = 0; start < out.length; start += scales.length) {
    for (let l = 0; l < scales.length; l++) out[start + l] = matrix[start + l] * scales[l];
  }
}

/** Multiplies each row by its scale. `out` may be `matrix`. */
export function scaleRows(out: Float64Array, matrix: Float64Array, scales: Float64Array): void {
  const columns = out.length / scales.length;
  for (let row = 0, i = 0; row < scales.length; row++) {
    const scale = scales[row];
    for (const end = i + columns; i < end; i++) out[i] = matrix[i] * scale;
  }
}

export function sumOf(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}
