import { setFlagsFromString } from 'node:v8';
import { messageOf, WhiteprintError } from '../../base/errors.js';
import { invalid } from '../../base/invalid.js';
import { fromText, numberFrom, toNumber, wholeNumber } from '../../options/readers.js';
import { readOpenOptions } from '../../options/settings.js';
import { readFile } from '../file-error.js';
import { confinedPool } from '../pool.js';
import { readDefaults } from '../server/defaults.js';
import type { Outcome } from '../server/metrics.js';
import { DrawingServer } from '../server/server.js';
import { type Arguments, defineCommand, type Flags } from './command.js';
import { RENDER_OPTIONS } from './flags.js';
import { describeWarning, say } from './report.js';
import { stopSignal } from './signals.js';

const FLAGS = {
  port: {
    expects: 'a whole number from 0 to 65535',
    read: (value) => (toNumber(value) <= 65535 ? wholeNumber(0).read(value) : undefined),
    flag: ['N', 'default 8080; 0 takes a free one'],
  },
  host: { ...fromText('an address', String), flag: ['ADDRESS', 'default 127.0.0.1; 0.0.0.0 or :: is every one'] },
  token: { ...fromText('a token', String), flag: ['TEXT', 'require this bearer token; or set WHITEPRINT_TOKEN'] },
  tokenFile: { ...fromText('a path', String), flag: ['FILE', 'read the token from here'] },
  cors: {
    expects: 'an origin such as https://example.com, or *',
    read: (value) =>
      [value].flat().every((origin) => /^(\*|\w+:\/\/[^/]+)$/.test(String(origin)))
        ? [value].flat().map(String)
        : undefined,
    flag: ['ORIGIN', 'let pages from this origin, or *, call it; may repeat'],
    repeats: true,
  },
  queue: { ...wholeNumber(0), flag: ['N', 'jobs that may wait before the answer is 503 (default 64)'] },
  clientTimeout: { ...numberFrom(0.01, 1e6), flag: ['SECONDS', 'how long a client may stall (default 30)'] },
  drainTimeout: { ...numberFrom(0, 1e6), flag: ['SECONDS', 'how long SIGTERM waits for jobs (default 120)'] },
} satisfies Flags;

type Own = Arguments<typeof FLAGS>;

export default defineCommand({
  usage: `whiteprint serve [--port N]

Answers POST /render, /info and /text, with the drawing as the body and options in the query, and GET /health,
/metrics and /openapi.json. Options given here are the defaults. A request can lower a limit, but not raise it.
The limits start lower: --timeout 60 --max-memory 2G --max-input-bytes 256M --max-page-pixels 10G.`,
  flags: FLAGS,
  options: RENDER_OPTIONS,
  run: serve,
});

async function serve({ files, flags, options }: Own): Promise<boolean> {
  const { port = 8080, host = '127.0.0.1', queue = 64, clientTimeout = 30, drainTimeout = 120, quiet } = flags;
  if (files.length > 0) throw invalid(`serve takes no files, such as ${files[0]}`);
  const token = tokenOf(flags);
  const { defaults, warnings } = await readDefaults(options);
  const note = quiet ? () => undefined : say;
  for (const warning of warnings) note(`warning: ${describeWarning(warning)}`);
  // A log that has lost its reader must not take the server with it.
  process.stderr.on('error', () => undefined);

  keepYoungHeapSmall();
  const log = ({ route, status, code, seconds, received, sent }: Outcome, cause?: string): void => {
    const facts = `${route} ${status} ${code} ${Math.round(1000 * seconds)} ms, ${received} in, ${sent} out`;
    (status === 500 ? say : note)(`${new Date().toISOString()} ${facts}${cause ? `: ${cause.slice(0, 500)}` : ''}`);
  };
  const pool = confinedPool(readOpenOptions(defaults, true).settings.maxMemory as number);
  const server = new DrawingServer(pool, { defaults, token, origins: flags.cors ?? [], queue, clientTimeout, log });
  const stopped = new Promise((resolve) => stopSignal().addEventListener('abort', resolve));
  const at = await server.listen(port, host).catch((cause: unknown) => {
    throw new WhiteprintError('file-access', `cannot listen on ${host}, port ${port}: ${messageOf(cause)}`, { cause });
  });
  // Even when quiet, as nothing else tells which port was free.
  say(`listening on http://${at.family === 'IPv6' ? `[${at.address}]` : at.address}:${at.port}`);
  if (!token && !/^(127\.|::1$)/.test(at.address)) say('warning: anyone who can reach this address needs no token');

  await stopped;
  note('draining');
  const cut = await server.drain(drainTimeout);
  if (cut > 0) say(`whiteprint: cut off ${cut} unfinished ${cut === 1 ? 'request' : 'requests'} (--drain-timeout)`);
  return cut === 0;
}

/**
 * V8 doubles its young generation now and then under load, by 30 MB in all, which this thread has no use for and which
 * looks like a leak. Later versions of V8 size it differently, and may not know the flag.
 */
function keepYoungHeapSmall(): void {
  if (parseInt(process.versions.node) <= 22) setFlagsFromString('--semi-space-growth-factor=1');
}

/** An empty one is an error, as a secret that failed to arrive must not leave the server open. */
function tokenOf({ token, tokenFile }: Own['flags']): string | undefined {
  if (token && tokenFile) throw invalid('give either --token or --token-file');
  const text = (
    tokenFile ? new TextDecoder().decode(readFile(tokenFile)) : (token ?? process.env.WHITEPRINT_TOKEN)
  )?.trim();
  if (text !== undefined && !/^[!-~]+$/.test(text)) throw invalid('the token must be one word of printable ASCII');
  return text;
}
