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

export function sumOf(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}
