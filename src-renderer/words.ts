const moments = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

export const moment = (iso: string): string => moments.format(new Date(iso));

export const fileName = (path: string): string => path.split(/[\\/]/).findLast(Boolean) ?? path;

const UNDER_MORE_OPTIONS = /^(missing|name-pattern|match-by-order|subject)$/;

/** The services name the command line's flag for each cure, as in `(--id)`. Here it has a control. */
export const withoutFlags = (message: string): string =>
  message.replace(/ \(--([a-z-]+)[^()]*\)/g, (_, flag: string) =>
    UNDER_MORE_OPTIONS.test(flag) ? ' (Data, Files, More options)' : '',
  );
