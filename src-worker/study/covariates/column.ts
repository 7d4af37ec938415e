import { InputError, type Notice } from '../../../src-shared/errors.ts';
import type { ImportOptions } from '../../../src-shared/settings/import.ts';
import type { Covariate, CovariateType } from '../../../src-shared/study.ts';
import type { Table, TableColumn } from '../../readers/contents.ts';
import { isValueShape, shapeOf } from '../../readers/table/cells.ts';
import { quoted } from '../../../src-shared/words.ts';
import { cellValues, type CellValues } from './cell-values.ts';
import { codeRemarks, typeOfNumbers } from './codes.ts';
import { levelsOf } from './levels.ts';
import { whyLeftOut } from './left-out.ts';

/** A column with one value a row, and what there is to say about it. */
export interface Column extends Covariate {
  /** Why it is not in the model unless asked for. */
  leftOut: string | null;
  /** Why it cannot be in the model even then. */
  fault: string | null;
  remarks: Notice[];
}

export interface ColumnChoices {
  type?: CovariateType;
  order?: string[];
  missing: ImportOptions['missing'];
}

export function interpretColumn(
  table: Pick<Table, 'file' | 'places'>,
  column: TableColumn,
  choices: ColumnChoices,
): Column {
  const { name } = column;
  const cells = cellValues(column, choices.missing);
  const present = cells.texts.filter(Boolean).length;
  const words = cells.texts.flatMap((text, row) =>
    text && Number.isNaN(cells.numbers[row]) ? [row] : [],
  );
  const isNumeric = present > 0 && words.length <= present / 2 && column.declared !== 'date';
  const guessed =
    isNumeric && !isLabelled(column, cells)
      ? typeOfNumbers(name, cells.numbers)
      : column.declared === 'ordinal' || choices.order
        ? 'ordinal'
        : 'nominal';
  const type = choices.type ?? (choices.order ? 'ordinal' : guessed);

  let fault = cells.fault;
  if (
    words.length > 0 &&
    (type === 'continuous' || (isNumeric && !choices.type && !choices.order))
  ) {
    const text = cells.texts[words[0]];
    const shown = isNumeric && !isValueShape(shapeOf(text)) ? quoted(text) : 'a value';
    fault ??= `${table.file}, ${table.places[words[0]]}: ${shown} in ${quoted(name)} is not a number. Correct it, declare it missing (--missing), or make the column groups (--type).`;
  }
  const remarks = [
    ...cells.remarks,
    ...(isNumeric
      ? codeRemarks(name, cells.numbers, !choices.type && type === 'continuous' && !column.labels)
      : []),
  ];
  const read =
    type === 'continuous'
      ? { levels: [], values: Float64Array.from(cells.numbers) }
      : levelsOf(column, cells, { ordered: type === 'ordinal', order: choices.order }, remarks);
  return { name, type, ...read, leftOut: whyLeftOut(column, cells, isNumeric), fault, remarks };
}

/** A scale with labels on a few values, such as its ends, is still a scale. */
function isLabelled({ labels }: TableColumn, { texts }: CellValues): boolean {
  const codes = [...new Set(texts.filter(Boolean))];
  return labels !== undefined && codes.filter((code) => labels.has(code)).length > codes.length / 2;
}

export function requireUsable({ fault }: Column): void {
  if (fault) throw new InputError(fault);
}
