export const tableNames = [
  'spectra',
  'bands',
  'effects',
  'contrasts',
  'inclusion',
  'diagnostics',
  'draws',
] as const;
export type TableName = (typeof tableNames)[number];
