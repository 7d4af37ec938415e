import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Study } from '../../src-shared/study.ts';

/** Its trees are still small this early, which flatters it. */
const ITERATIONS = 20;

const asCsv = (columns: Float64Array[]): string =>
  Array.from(columns[0], (_, i) => `${columns.map((column) => column[i]).join(',')}\n`).join('');

/** CPU seconds for one tree update of the authors' R package, or null where it is not installed. */
export function authorsTreeUpdate({ recordings, covariates }: Study): number | null {
  const folder = mkdtempSync(join(tmpdir(), 'grove-bench-'));
  try {
    const files = [recordings, covariates].map((columns, index) => {
      const path = join(folder, `${index}.csv`);
      writeFileSync(path, asCsv(columns.map(({ values }) => values)));
      return path;
    });
    const script = resolve(import.meta.dirname, 'authors-package.R');
    // Idle threads of a parallel BLAS spin, and would count as the package's time.
    const env = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };
    const words = [script, ...files, String(ITERATIONS)];
    const { status, stdout } = spawnSync('Rscript', words, { env });
    return status === 0 ? Number(stdout.toString()) : null;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
