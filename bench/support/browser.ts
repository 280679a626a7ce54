/** Chromium and a file server, for the browser tests and the browser benchmark. */
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { delimiter, extname, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';

const PROGRAMS = ['chromium', 'chromium-browser', 'google-chrome'];
const FLAGS = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];
const MEDIA_TYPES: Record<string, string> = {
  '.css': 'text/css',
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.pdf': 'application/pdf',
  '.svg': 'image/svg+xml',
};

/** The one in `CHROMIUM`, or on the path. */
export function launchChromium(): Promise<Browser> {
  const installed = PROGRAMS.flatMap((name) =>
    (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)),
  );
  const executablePath = process.env.CHROMIUM ?? installed.find((path) => existsSync(path));
  if (!executablePath) throw new Error('install Chromium, or set CHROMIUM to its path');
  return chromium.launch({ executablePath, args: FLAGS });
}

export interface Site {
  /** Ends in a slash. */
  readonly url: string;
  /** What it has sent, by path. */
  readonly sent: Map<string, Buffer>;
  /** Paths that it pretends not to have. */
  readonly withheld: Set<string>;
  close(): void;
}

/**
 * Serves a folder on loopback, as plainly as any static host. Without an `index.html`, its front page is blank.
 * `extra` has further files, by path.
 */
export async function serveFolder(
  folder: string,
  headers: Record<string, string> = {},
  extra: Record<string, Buffer | undefined> = {},
): Promise<Site> {
  const sent = new Map<string, Buffer>();
  const withheld = new Set<string>();
  const server = createServer(async (request, response) => {
    const path = new URL(request.url ?? '/', 'http://127.0.0.1').pathname.replace(/\/$/, '/index.html');
    const blank = path === '/index.html' ? Buffer.from('<!doctype html><link rel="icon" href="data:,">') : undefined;
    const body = extra[path] ?? (await readFile(join(folder, path)).catch(() => blank));
    if (!body || withheld.has(path)) return void response.writeHead(404).end();
    sent.set(path, body);
    response.writeHead(200, { 'content-type': MEDIA_TYPES[extname(path)] ?? 'application/octet-stream', ...headers });
    response.end(body);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const close = (): void => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`, sent, withheld, close };
}
