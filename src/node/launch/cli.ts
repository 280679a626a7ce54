#!/usr/bin/env node
/** `dist/cli.cjs`. */
import type * as V8 from 'node:v8';
import type * as Cli from '../cli/main.js';
import { V8_FLAGS } from '../v8-flags.js';
import { chunkLoader } from './loader.js';

// The young heap starts small, and a short run would collect it many times. Only the server wants it to stay so.
const flags = [...V8_FLAGS, ...(process.argv.includes('serve') ? [] : ['--semi-space-growth-factor=16'])];
// Compiled code holds only under the flags that it was made with, so these come first.
if (V8_FLAGS.length > 0) (module.require('node:v8') as typeof V8).setFlagsFromString(flags.join(' '));

const load = chunkLoader({ program: 'cli', folder: __dirname, require: require as NodeJS.Require });
void (load('./cli.js') as typeof Cli).main();
