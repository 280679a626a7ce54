#!/usr/bin/env node
/** `dist/cli.cjs`. */
import type * as V8 from 'node:v8';
import type * as Cli from '../cli/main.js';
import { V8_FLAGS } from '../v8-flags.js';
import { chunkLoader } from './loader.js';

// Compiled code holds only under the flags that it was made with, so these come first.
if (V8_FLAGS.length > 0) (module.require('node:v8') as typeof V8).setFlagsFromString(V8_FLAGS.join(' '));
const load = chunkLoader({ program: 'cli', folder: __dirname, require: require as NodeJS.Require });
void (load('./cli.js') as typeof Cli).main();
