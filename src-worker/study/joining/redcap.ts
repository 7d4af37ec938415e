import { counted } from '../../../src-shared/words.ts';
import type { Table, TableColumn } from '../../readers/contents.ts';
import type { Findings } from '../../readers/findings.ts';
import { isMissing } from '../../readers/table/cells.ts';
import { quotedList } from '../../readers/words.ts';
import { bestMatch } from './id-column.ts';
import type { Named } from './rules.ts';

const REDCAP_EVENT =
  /^(redcap_(event_name|repeat_instrument|repeat_instance)|event name|repeat (instrument|instance))$/i;

/**
 * REDCap gives a person a row for each event and repeated form, and fills in each field on its own
 * row. Unless recordings are named by event, those rows become one.
 * A field with several answers then has no single value, and is dropped.
 */
export function mergeRedcapRows(
  table: Table,
  recordings: Named[],
  id: string | undefined,
  findings: Findings,
): Table {
  const events = table.columns.filter(({ name }) => REDCAP_EVENT.test(name));
  const groups = [
    ...Map.groupBy(table.places.keys(), (row) => table.columns[0].cells[row]).values(),
  ];
  if (events.length === 0 || groups.length === table.places.length) return table;

  const answers = ({ cells }: TableColumn, rows: number[]): number[] =>
    rows.filter((row) => !isMissing(cells[row]));
  const isSingle = (column: TableColumn, rows: number[]): boolean =>
    new Set(answers(column, rows).map((row) => column.cells[row])).size <= 1;
  const single = table.columns.filter(
    (column) => !events.includes(column) && groups.every((rows) => isSingle(column, rows)),
  );
  const pick = (column: TableColumn, picked: number[]): TableColumn => ({
    ...column,
    cells: picked.map((row) => column.cells[row]),
    numbers: () => {
      const numbers = column.numbers();
      return picked.map((row) => numbers[row]);
    },
  });
  const answerOf = (column: TableColumn, rows: number[]): number =>
    answers(column, rows).at(0) ?? rows[0];

  const match = bestMatch(table, recordings, id);
  const namesEvents = match !== null && new Set(match.ids).size > groups.length;
  if (namesEvents) {
    findings.note(
      'info',
      `${table.file}: a field that is filled in once for a person was copied to each of their events.`,
    );
    const groupOf = new Map(groups.flatMap((rows) => rows.map((row) => [row, rows])));
    const spread = (column: TableColumn): TableColumn =>
      pick(
        column,
        table.places.map((_, row) => answerOf(column, groupOf.get(row) as number[])),
      );
    // A field asked at each event, but only once answered so far, would be spread as well.
    const isOnce = (column: TableColumn): boolean =>
      single.includes(column) &&
      new Set(answers(column, [...table.places.keys()]).map((row) => events[0].cells[row])).size ===
        1;
    return {
      ...table,
      columns: table.columns.map((column) => (isOnce(column) ? spread(column) : column)),
    };
  }
  const dropped = table.columns
    .filter((column) => !events.includes(column) && !single.includes(column))
    .map(({ name }) => name);
  findings.note(
    'info',
    `${table.file}: the REDCap rows of each record were merged, into ${counted(groups.length, 'row')}.`,
  );
  if (dropped.length > 0)
    findings.note(
      'warning',
      `${table.file}: ${quotedList(dropped)} cannot be used, having several answers for one record. Export the one event that you want.`,
    );
  return {
    ...table,
    columns: single.map((column) =>
      pick(
        column,
        groups.map((rows) => answerOf(column, rows)),
      ),
    ),
    places: groups.map(([row]) => table.places[row]),
  };
}
