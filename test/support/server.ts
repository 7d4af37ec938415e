import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { decode, encode, routeUrl } from '../../src-shared/api/http.ts';

/** Talks to a `serve` at the address that it printed. Unlike `fetch`, it sends any header and path. */
export function clientOf(address) {
  const { hostname, port, searchParams } = new URL(address);
  const token = searchParams.get('token');
  const at = (route, query = {}) => routeUrl(route, { token, ...query });
  const open = (path, options) => request({ hostname, port, path, agent: false, ...options });

  async function send(path, { body, ...options } = {}) {
    const response = await new Promise((resolve, reject) =>
      open(path, options).on('response', resolve).on('error', reject).end(body),
    );
    return { status: response.statusCode, headers: response.headers, text: await text(response) };
  }

  async function reply(path, options) {
    const response = await send(path, options);
    return { status: response.status, ...decode(response.text) };
  }

  const call = (method, parameters = {}) =>
    reply(at('call', { method }), { method: 'POST', body: encode(parameters) });

  return { port: Number(port), token, at, open, send, reply, call };
}
