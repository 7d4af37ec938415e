import type { Quantity } from '../answers/answers.ts';

/** A band keeps the capitals that its name has. */
export const inSentence = ({ name, label }: Quantity): string =>
  name === 'log_total' ? label.toLowerCase() : label;

export const listOf = (
  items: string[],
  type: 'conjunction' | 'disjunction' = 'conjunction',
): string => new Intl.ListFormat('en-GB', { type }).format(items);
