import type { Quantity } from '../answers/answers.ts';
import { formatFixed } from './numbers.ts';

/** A band keeps the capitals that its name has. */
export const inSentence = ({ name, label }: Quantity): string =>
  name === 'log_total' ? label.toLowerCase() : label;

export const listOf = (
  items: string[],
  type: 'conjunction' | 'disjunction' = 'conjunction',
): string => new Intl.ListFormat('en-GB', { type }).format(items);

export const countOf = (count: number, one: string, several = `${one}s`): string =>
  `${formatFixed(count, 0)} ${count === 1 ? one : several}`;
