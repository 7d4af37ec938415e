const moments = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

export const moment = (iso: string): string => moments.format(new Date(iso));

export const fileName = (path: string): string => path.split(/[\\/]/).findLast(Boolean) ?? path;
