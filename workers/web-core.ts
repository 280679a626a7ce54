/** The first chunk of the browser's engine: all that a plain DXF needs. */
import type { Endpoint } from 'comlink';
import { Engine } from '../src/engine/engine.js';
import { webHost } from '../src/engine/web-host.js';
import { compileAhead } from '../src/kernel/compile-ahead.js';
import { serve } from './shell.js';

export function serveOn(endpoint: Endpoint): void {
  serve(createEngine(), endpoint);
}

export function createEngine(): Engine {
  void compileAhead();
  return new Engine(webHost);
}
