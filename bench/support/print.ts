export function heading(title: string, ...columns: string[]): void {
  console.log(`\n## ${title}\n`);
  row(...columns);
  row(...columns.map(() => '---'));
}

/** Markdown, a row at a time, as some take minutes. */
export function row(...cells: (string | number)[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

export const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

export const mean = (values: number[]): number => values.reduce((a, b) => a + b, 0) / values.length;
