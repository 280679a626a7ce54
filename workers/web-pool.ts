import webChunks from '#chunks';
import { ChunkLoader, type Chunks, notLoaded } from './chunks.js';
import { Pool } from './pool.js';
import { type Spawn, workerFailed } from './worker-lane.js';

/** The folder that the caller has named in place of `dist/web/`. */
let assets: string | undefined;

function locateChunks(): Chunks {
  const locate = (name: string, bundled: () => URL): string => {
    // Before version 8, `vite dev` moves a dependency's code and leaves its assets behind.
    const path = assets
      ? `${assets.replace(/\/$/, '')}${name.slice(1)}`
      : bundled().href.replace('/.vite/deps/web/', '/whiteprint/dist/web/');
    // Next.js gives a path, and no whole URL.
    return new URL(path, globalThis.document?.baseURI ?? globalThis.location?.href).href;
  };
  try {
    return Object.fromEntries(
      Object.entries(webChunks).map(([name, [url, ...needs]]) => [name, [locate(name, url), ...needs]]),
    );
  } catch {
    throw notLoaded('this bundle, which does not know its own URL');
  }
}

let relay: string | undefined;

/** A worker's script must have the page's origin, but it may import one from a CDN. */
function onOwnOrigin(url: string): string {
  if (new URL(url).origin === location.origin) return url;
  return (relay ??= URL.createObjectURL(new Blob([`import ${JSON.stringify(url)}`], { type: 'text/javascript' })));
}

/** Bytes. Most DWGs from this size on have text in an outline font. */
const LARGE_DWG = 60_000;

/** What a worker should fetch together with its core, rather than one after the other as the drawing asks for them. */
async function chunksFor(input: unknown): Promise<string[] | undefined> {
  const isBlob = input instanceof Blob;
  if (!isBlob && !(input instanceof Uint8Array)) return undefined;
  const head = isBlob ? new Uint8Array(await input.slice(0, 4).arrayBuffer()) : input.subarray(0, 4);
  if (String.fromCharCode(...head) !== 'AC10') return undefined;
  return (isBlob ? input.size : input.length) < LARGE_DWG
    ? ['./dwg.js']
    : ['./dwg.js', './parts.js', './sans.js', './arimo-regular.js'];
}

const spawn: Spawn = (onDeath) => {
  const chunks = locateChunks();
  const worker = new Worker(onOwnOrigin(chunks['./worker.js'][0]), { type: 'module', name: 'whiteprint' });
  worker.addEventListener('error', (event) => {
    // The job reports it, so the page need not.
    event.preventDefault();
    onDeath(event.message ? workerFailed(event.message) : notLoaded(chunks['./worker.js'][0]));
  });
  const { port1, port2 } = new MessageChannel();
  worker.postMessage(chunks, [port2]);
  return {
    endpoint: port1,
    hold: () => undefined,
    expect(input) {
      // If the file cannot be read, its job says so.
      chunksFor(input).then(
        (names) => names && worker.postMessage(names),
        () => undefined,
      );
    },
    terminate() {
      worker.terminate();
      port1.close();
    },
  };
};

export const pool = new Pool({
  cores: globalThis.navigator?.hardwareConcurrency ?? 2,
  spawn: typeof Worker === 'function' ? spawn : undefined,
  useAssets: (url) => (assets = url),
  createEngine: async () => (await new ChunkLoader(locateChunks()).core()).createEngine(),
});
