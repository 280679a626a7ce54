import { deflateSync, inflateSync } from 'node:zlib';
import { dxf } from '../../support/dxf.js';
import { record } from '../../support/hostile.js';
import { plotStyleFile } from '../../support/sheets.js';
import type { Target } from '../fuzzer.js';
import { bytesOf, mutateBinary, mutateText, textOf } from '../mutators.js';

const DATA = 60;
const STYLE = {
  name: '"Normal',
  color: -1023410176,
  mode_color: 255,
  color_policy: 3,
  screen: 50,
  lineweight: 2,
  end_style: 1,
  join_style: 0,
};
const input = dxf({ entities: ['LWPOLYLINE|62 1|10 0,0|10 9,1|10 0,2', 'SOLID|10 0,3|11 5,3|12 0,5'].map(record) });

export default {
  seeds: () => [plotStyleFile('CTB', { 0: STYLE, 6: STYLE }), plotStyleFile('STB', { 0: STYLE })],
  corpus: ['.ctb', '.stb'],
  mutate(seed, random) {
    if (random.next() < 0.2) return mutateBinary(seed, random);
    const text = mutateText(textOf(inflateSync(seed.subarray(DATA))), random, [
      '{\n',
      '}\n',
      '=',
      '"',
      '\n',
      'plot_style',
    ]);
    const file = Buffer.concat([seed.subarray(0, DATA), deflateSync(bytesOf(text))]);
    file.writeUInt32LE(file.length - DATA, DATA - 4);
    return file;
  },
  job: (file) => ({ input, options: { plotStyle: 'a.ctb', files: { 'a.ctb': file } } }),
} satisfies Target;
