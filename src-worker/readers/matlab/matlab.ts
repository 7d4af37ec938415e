import { InputError } from '../../../src-shared/errors.ts';
import type { SeriesColumn, SeriesTable } from '../contents.ts';
import type { Findings } from '../findings.ts';
import { checkLimit } from '../limits.ts';
import type { Source } from '../source.ts';
import { unitIn } from '../table/headings.ts';
import { quoted } from '../../../src-shared/words.ts';
import { readVariables, type Variable } from './variables.ts';

const RATE = /(^|\.)(fs|sr|srate|sfreq|fsample|rate|sampl(e|ing)_?(rate|freq(uency)?))$/i;
/** Shorter vectors are settings, beside a recording. */
const FEWEST_VALUES = 8;
const START_VALUES = 400;

interface Vector {
  name: string;
  values: () => Float64Array;
}

export function readMatlab(source: Source, findings: Findings): SeriesTable {
  const variables = readVariables(source);
  const lengthOf = ({ dimensions }: Variable): number =>
    dimensions.includes(0) ? 0 : Math.max(...dimensions);
  const flat = variables.filter(
    ({ dimensions }) => dimensions.filter((size) => size > 1).length <= 2,
  );
  const longest = flat.reduce((most, variable) => Math.max(most, lengthOf(variable)), 0);
  if (longest < 2) {
    throw new InputError(
      `${source.name} holds no vector or matrix of real numbers. Save the recording as one, not as a table, an object or an array of three dimensions.`,
    );
  }
  const kept = flat.filter(
    (variable) => lengthOf(variable) >= Math.min(Math.max(FEWEST_VALUES, longest / 1000), longest),
  );
  const vectors = kept.flatMap((variable) =>
    vectorsOf(variable, kept.length === 1, source.name, findings),
  );
  checkLimit('series', vectors.length, source.name);

  const stated = variables.find((variable) => lengthOf(variable) === 1 && RATE.test(variable.name));
  const rate = stated?.values()[0] ?? 0;
  const columns = vectors.map(({ name, values }): SeriesColumn => ({
    name,
    unit: unitIn(name),
    holds: 'numbers',
    start: values().slice(0, START_VALUES),
    startText: [],
  }));
  return {
    columns,
    rate: rate > 0 && rate < Infinity ? rate : null,
    read: (numbers, labels = []) => ({
      numbers: numbers.map((index) =>
        vectors[index].values().map((value) => (Number.isFinite(value) ? value : NaN)),
      ),
      labels: labels.map((index) => {
        const values = vectors[index].values();
        const codes = new Map([...new Set(values)].map((value, code) => [value, code]));
        return {
          names: [...codes.keys()].map(String),
          codes: values.map((value) => codes.get(value) as number),
        };
      }),
    }),
  };
}

/** Time runs along a matrix's longer side. A file's only matrix has columns without names. */
function vectorsOf(
  variable: Variable,
  isAlone: boolean,
  file: string,
  findings: Findings,
): Vector[] {
  let all: Float64Array | undefined;
  const values = (): Float64Array => (all ??= variable.values());
  const [rows, columns = 1] = variable.dimensions.filter((size) => size > 1);
  checkLimit('studyValues', rows * columns, file);
  if (columns === 1) return [{ name: variable.name, values }];
  checkLimit('series', Math.min(rows, columns), file);
  const inColumns = rows >= columns;
  findings.note(
    'info',
    `Each ${inColumns ? 'column' : 'row'} of the matrix ${quoted(variable.name)} was taken as a series, since time runs along the longer side.`,
  );
  return Array.from({ length: Math.min(rows, columns) }, (_, index) => ({
    name: isAlone ? '' : `${variable.name} ${index + 1}`,
    values: () =>
      inColumns
        ? values().subarray(index * rows, (index + 1) * rows)
        : new Float64Array(columns).map((_, column) => values()[column * rows + index]),
  }));
}
