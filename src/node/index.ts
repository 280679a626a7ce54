/** The package as Node sees it. */
import { functionsOn } from '../api/functions.js';
import { pool } from './pool.js';

export const { render, stream, open } = functionsOn(pool);
export * from '../api/exports.js';
