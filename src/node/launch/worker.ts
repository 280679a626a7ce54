/** `dist/worker-node.cjs`. A thread is told which program started it, since it has that program's V8 flags. */
import { parentPort, workerData } from 'node:worker_threads';
import { chunkLoader } from './loader.js';

const program = parentPort ? `${workerData}-thread` : 'process';
chunkLoader({ program, folder: __dirname, require: require as NodeJS.Require })('./worker.js');
