import type { Contents, Table } from './contents.ts';
import { readEdf } from './edf/edf.ts';
import { gunzipped } from './files/unpack.ts';
import { readMatlab } from './matlab/matlab.ts';
import type { Source } from './source.ts';
import { covariateTable } from './table/covariate-table.ts';
import type { TableRequest } from './table/request.ts';
import { seriesTable } from './table/series-table.ts';
import { readDelimited } from './text/delimited.ts';

export interface SeriesRequest extends TableRequest {
  /** False where each file is known to be one recording. */
  mayBeWide: boolean;
  /** The files beside it that belong to it, such as a WFDB header's. */
  companions: Source[];
}

export async function readRecordingFile(packed: Source, request: SeriesRequest): Promise<Contents> {
  const source = gunzipped(packed);
  const start = source.read(0, 256).toString('latin1');
  if (start.startsWith('MATLAB')) return { table: readMatlab(source, request.findings) };
  if (/^(0 {7}|\xffBIOSEMI)[^\n]{248}/.test(start))
    return { channels: readEdf(source, request.findings) };
  return { table: seriesTable(await readDelimited(source, request), request, request.mayBeWide) };
}

export async function readTableFile(packed: Source, request: TableRequest): Promise<Table> {
  return covariateTable(await readDelimited(gunzipped(packed), request), request);
}
