/**
 * The entry of a browser's worker. Its first message says where the engine is, and calls wait in the port meanwhile.
 * A later one names chunks to fetch ahead.
 */
import { ChunkLoader, type Chunks } from './chunks.js';

let loader: ChunkLoader | undefined;

addEventListener('message', ({ data, ports }: MessageEvent<Chunks | string[]>) => {
  if (Array.isArray(data)) return loader?.prefetch(data);
  loader = new ChunkLoader(data);
  loader.core().then((core) => core.serveOn(ports[0]), reportError);
});
