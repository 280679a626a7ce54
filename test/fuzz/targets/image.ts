import { readFileSync } from 'node:fs';
import jpeg from 'jpeg-js';
import { PNG } from 'pngjs';
import UTIF from 'utif';
import { casePath } from '../../support/cases.js';
import { dxf } from '../../support/dxf.js';
import { showing } from '../../support/hostile.js';
import type { Target } from '../fuzzer.js';
import { mutateBinary } from '../mutators.js';
import { dibs } from '../seeds/pictures.js';

const picture = { width: 8, height: 8, data: Buffer.from(Array.from({ length: 256 }, (_, i) => 37 * i)) };

/** Libraries decode PNG and JPEG, and must not take a job down either. */
export default {
  seeds: () => [
    ...dibs().map((dib) => Buffer.concat([Buffer.from('BM'.padEnd(14, '\0')), dib])),
    PNG.sync.write(Object.assign(new PNG(), picture)),
    ...['bw-g4-tiled', 'bw-huffman', 'pal4', 'rgb-jpegr', 'rgb-lzw2-tiled'].map((name) =>
      readFileSync(casePath(`images/${name}.tif`)),
    ),
    jpeg.encode(picture).data,
    new Uint8Array(UTIF.encodeImage(picture.data, 8, 8)),
  ],
  weight: 2,
  mutate: (seed, random) => mutateBinary(seed, random, seed[0] !== 0x42),
  job: (file) => ({ input: dxf(showing('picture')), options: { files: { picture: file } } }),
} satisfies Target;
