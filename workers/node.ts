/** The entry of a Node worker: a thread, or a process. */
import { parentPort } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { NodeEngine } from '../src/node/engine.js';
import { serve } from './shell.js';

if (parentPort) serve(new NodeEngine(), nodeEndpoint(parentPort));
else void import('../src/node/worker-child.js').then(({ serveParent }) => serveParent(JSON.parse(process.argv[2])));
