import { InputError, type Notice } from '../../../src-shared/errors.ts';
import type { TableColumn } from '../../readers/contents.ts';
import { isMissing, isMissingNumber } from '../../readers/table/cells.ts';
import { isNumber, parseNumber } from '../../readers/table/numbers.ts';
import { folded } from '../../readers/words.ts';
import { quoted } from '../../../src-shared/words.ts';

export interface CellValues {
  /** Empty is missing. */
  texts: string[];
  /** NaN is missing, or words. */
  numbers: number[];
  remarks: Notice[];
  /** Why its numbers cannot be read. */
  fault: string | null;
}

const WITH_UNIT = /^([$€£]\s?)?([-+−]?[\d.,]*\d)\s?([%$€£]|[\p{L}°][\p{L}/²]*\.?)?$/u;

/** A column's cells without its missing values, as words and as numbers. */
export function cellValues(column: TableColumn, missing: string[]): CellValues {
  const remarks: Notice[] = [];
  const codes = codesFor(column.name, missing);
  const mostlyNumbers =
    column.cells.filter(isNumber).length >=
    column.cells.filter((cell) => !isMissingNumber(cell)).length / 2;
  const isAbsent = mostlyNumbers && column.cells.some(isNumber) ? isMissingNumber : isMissing;
  const written = column.cells.map((cell) =>
    isAbsent(cell) || codes.includes(folded(cell)) ? '' : cell,
  );

  let numbers = written.map(() => NaN);
  let fault: string | null = null;
  try {
    numbers = withoutUnit(column.name, written, remarks) ?? column.numbers();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    fault = error.message;
  }
  const numericCodes = codes
    .map((code) => parseNumber(code.replace(',', '.'), '.'))
    .filter(Number.isFinite);
  const texts = written.map((text, row) => (numericCodes.includes(numbers[row]) ? '' : text));
  const none = column.cells.find((cell) => /^(none|nil)$/i.test(cell) && isAbsent(cell));
  if (none && !codes.includes(folded(none))) {
    const message = `${quoted(none)} in ${quoted(column.name)} was taken as missing. If it means zero, write 0.`;
    remarks.push({ severity: 'warning', message });
  }
  return {
    texts,
    numbers: numbers.map((value, row) => (texts[row] === '' ? NaN : value)),
    remarks,
    fault,
  };
}

function codesFor(name: string, missing: string[]): string[] {
  return missing.flatMap((code) => {
    const at = code.lastIndexOf('=');
    if (at < 1) return [folded(code)];
    return folded(code.slice(0, at)) === folded(name) ? [folded(code.slice(at + 1))] : [];
  });
}

/** The numbers of a column in which all have the same unit, as in `72 kg`. */
function withoutUnit(name: string, texts: string[], remarks: Notice[]): number[] | null {
  const parts = texts.filter(Boolean).map((text) => WITH_UNIT.exec(text));
  const units = new Set(parts.map((part) => part && (part[1] ?? part[3] ?? '').trim()));
  const [unit] = units;
  const marked = parts.filter((part) => part?.[1] ?? part?.[3]).length;
  if (units.size > 1 && marked > parts.length / 2) {
    const message = `${quoted(name)} looks like numbers with differing units, and is read as groups. For a scale, write them all in one unit.`;
    remarks.push({ severity: 'warning', message });
  }
  if (units.size !== 1 || !unit || parts.some((part) => /,\d{3}$/.test(part?.[2] ?? '')))
    return null;
  remarks.push({ severity: 'info', message: `${quoted(name)} was read as numbers, in ${unit}.` });
  return texts.map((text) => parseNumber(WITH_UNIT.exec(text)?.[2].replace(',', '.') ?? '', '.'));
}
