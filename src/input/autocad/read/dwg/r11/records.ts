/** Lays the copied groups out in a kernel as the DXF scanner would, with their strings as a file of UTF-8. */
import { concatenate } from '../../../../../base/bytes.js';
import { encodingNamed } from '../../../../../base/code-pages.js';
import type { DrawingKernel } from '../../../../../kernel/drawing/kernel.js';
import { FilePairs } from '../../dxf/pairs.js';
import { RecordList } from '../../dxf/record-list.js';
import type { Copier } from './fields.js';

export function recordListOf(kernel: DrawingKernel, copied: Copier): RecordList {
  const values = new Float64Array(copied.values);
  const offsetsAndSizes = new Uint32Array(values.buffer);
  const strings = new Map<string, { offset: number; bytes: Uint8Array }>();
  const encoder = new TextEncoder();
  let size = 0;
  for (const pair of copied.stringPairs) {
    const text = copied.string(pair);
    let string = strings.get(text);
    if (!string) {
      strings.set(text, (string = { offset: size, bytes: encoder.encode(text) }));
      size += string.bytes.length;
    }
    offsetsAndSizes[2 * pair] = string.offset;
    offsetsAndSizes[2 * pair + 1] = string.bytes.length;
  }
  const scanned = {
    codes: kernel.copyIn(new Uint16Array(copied.codes)),
    values: kernel.copyIn(values),
    pairCount: values.length,
    records: kernel.copyIn(new Uint32Array(copied.records)),
    recordCount: copied.records.length,
    samples: [],
  };
  const pairs = new FilePairs(kernel, concatenate([...strings.values()].map(({ bytes }) => bytes)), scanned, false);
  pairs.encoding = encodingNamed('utf-8');
  return new RecordList(pairs, scanned);
}
