import { readFile } from 'node:fs/promises';
import { extname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The built renderer, as seen from this source file or from its bundle in dist/src-main. */
export const pagesFolder = fileURLToPath(
  new URL(import.meta.url.endsWith('.ts') ? '../../dist/renderer' : '../renderer', import.meta.url),
);

export const securityHeaders = {
  'Content-Security-Policy': [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "img-src 'self' data: blob:",
    "font-src 'self'",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; '),
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  // Not `no-referrer`, under which a browser may give our own page's Origin as `null`.
  'Referrer-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

const mediaTypes = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
  ['.webp', 'image/webp'],
  ['.ttf', 'font/ttf'],
  ['.woff2', 'font/woff2'],
]);

export interface Page {
  bytes: Uint8Array<ArrayBuffer>;
  type: string;
}

/** The renderer's file at a URL's path; null if there is none, or the path leaves the folder. */
export async function readPage(folder: string, pathname: string): Promise<Page | null> {
  try {
    const path = join(folder, pathname === '/' ? 'index.html' : decodeURIComponent(pathname));
    const type = mediaTypes.get(extname(path));
    if (!type || !path.startsWith(folder + sep)) return null;
    return { bytes: await readFile(path), type };
  } catch {
    return null;
  }
}
