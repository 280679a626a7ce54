/** Lets pages of other origins call the server. */
import type { Exchange } from './exchange.js';

/** Sets the headers for an origin that is allowed. True if the request was a preflight, which is then answered. */
export async function answerCors(exchange: Exchange, origins: readonly string[]): Promise<boolean> {
  const { request, response } = exchange;
  const { origin } = request.headers;
  if (origins.length > 0) response.setHeader('Vary', 'Origin');
  if (origin === undefined || !(origins.includes('*') || origins.includes(origin))) return false;
  response.setHeader('Access-Control-Allow-Origin', origins.includes('*') ? '*' : origin);
  response.setHeader('Access-Control-Expose-Headers', '*');
  if (request.method !== 'OPTIONS') return false;
  const allowed = {
    'Access-Control-Allow-Methods': 'GET, POST',
    'Access-Control-Allow-Headers': 'Authorization, Content-Type',
  };
  await exchange.send(200, { ...allowed, 'Access-Control-Max-Age': 600 }, '');
  return true;
}
