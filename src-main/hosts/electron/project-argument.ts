import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The project among a command line's arguments. Linux desktops may pass it as a URL. */
export function projectArgument(argv: string[]): string | null {
  const word = argv.slice(1).find((word) => !word.startsWith('-') && /\.grove$/i.test(word));
  if (word === undefined) return null;
  return word.startsWith('file://') ? fileURLToPath(word) : resolve(word);
}
