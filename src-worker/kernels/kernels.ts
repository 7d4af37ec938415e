/**
 * The vector inner loops. `plain-kernels.ts` is the readable reference and `assembly/` the SIMD
 * form that fits use. Every array must come from the workspace that the kernels belong to.
 * Matrices are row-major, and outputs must not overlap inputs.
 */
export interface Kernels {
  /** out (rows × columns) = left (rows × inner) · right (inner × columns). */
  multiply(
    out: Float64Array,
    left: Float64Array,
    right: Float64Array,
    rows: number,
    inner: number,
    columns: number,
  ): void;
  /** Replaces the first `count` values with their exponentials. */
  exponentiate(values: Float64Array, count: number): void;
}
