/** The entry of a browser's worker. Its first message says where the engine is; calls wait in the port meanwhile. */
import { type Chunks, loadCore } from './chunks.js';

addEventListener(
  'message',
  ({ data, ports }: MessageEvent<Chunks>) => loadCore(data).then((core) => core.serveOn(ports[0]), reportError),
  { once: true },
);
