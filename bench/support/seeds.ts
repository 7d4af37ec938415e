/** Defaults were chosen on seeds below 100. The studies report on these. */
export function freshSeeds(count: number): number[] {
  const first = Number(process.env.BENCH_FIRST_SEED ?? 1001);
  return Array.from({ length: count }, (_, index) => first + index);
}
