import type { Reply } from '../../src-shared/api/contract.ts';
import { decode, routeUrl, type routes } from '../../src-shared/api/http.ts';

type Route = keyof typeof routes;

const token = new URLSearchParams(location.search).get('token') ?? '';

export function urlOf(route: Route, query: Record<string, string> = {}): string {
  return routeUrl(route, { ...query, token });
}

export async function request<Value>(
  route: Route,
  query: Record<string, string>,
  init?: RequestInit,
): Promise<Reply<Value>> {
  try {
    const response = await fetch(urlOf(route, query), init);
    return decode(await response.text()) as Reply<Value>;
  } catch {
    const message =
      'Spectral Grove is not answering. Your project is saved. Start the program again, and open the address that it prints.';
    return { ok: false, input: false, message };
  }
}
