import CFB from 'cfb';
import { expect, it } from 'vitest';
import { streamsOf } from '../../src/base/compound-file.js';

/** Written by another library. The longest needs more table sectors than the header can list. */
function written(...sizes: number[]) {
  const streams = sizes.map((size) => Buffer.alloc(size, `stream of ${size}`));
  const file = CFB.utils.cfb_new();
  streams.forEach((stream, i) => CFB.utils.cfb_add(file, `s${i}`, stream));
  return { streams, file: CFB.write(file, { type: 'buffer' }) as Buffer };
}
const holds = (file: Buffer, stream: Buffer) => streamsOf(file).some((other) => stream.equals(other));

it('reads short and long streams', () => {
  const { streams, file } = written(100, 4095, 4096, 8e6);
  expect(streams.map((stream) => holds(file, stream))).toEqual([true, true, true, true]);
});

it('is not held up by cycles in the tree or in the table', () => {
  const { streams, file } = written(5000);
  const entry = file.indexOf(Buffer.from('s0', 'utf16le'));
  for (const link of [68, 72, 76]) file.writeInt32LE(1, entry + link);
  const last = file.readInt32LE(entry + 116) + 9;
  file.writeInt32LE(last, 512 * (file.readInt32LE(76) + 1) + 4 * last);
  expect(holds(file, streams[0])).toBe(true);
});
