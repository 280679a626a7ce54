/** `#png` in Node. */
import { PNG } from 'pngjs';
import type { ReadPng } from '../assets/images/web-png.js';

export const readPng: ReadPng = (bytes) => PNG.sync.read(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
