/** A file on disk that is read in parts. It stays open, so that it can still be read after it is moved or deleted. */
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { closedError } from '../base/errors.js';
import type { OpenFile } from '../base/random-access.js';
import { fileError } from './file-error.js';
import { statOf } from './stat.js';

/** One call of `readSync` takes less than 2 GiB. */
const MAX_READ_BYTES = 1 << 30;

/** Undefined for what is missing or is no plain file, such as a pipe. */
export function openFile(path: string): OpenFile | undefined {
  if (!statOf(path)?.isFile()) return undefined;
  const reading = <T>(run: () => T): T => {
    try {
      return run();
    } catch (error) {
      throw fileError('read', path, error);
    }
  };
  const descriptor = reading(() => openSync(path, 'r'));
  const { size } = fstatSync(descriptor);
  let isOpen = true;
  return {
    size,
    read(start, length) {
      if (!isOpen) throw closedError();
      const bytes = new Uint8Array(Math.max(0, Math.min(length, size - start)));
      let filled = 0;
      for (let count = 1; count > 0 && filled < bytes.length; filled += count) {
        const wanted = Math.min(MAX_READ_BYTES, bytes.length - filled);
        count = reading(() => readSync(descriptor, bytes, filled, wanted, start + filled));
      }
      return bytes.subarray(0, filled);
    },
    close() {
      if (isOpen) closeSync(descriptor);
      isOpen = false;
    },
  };
}
