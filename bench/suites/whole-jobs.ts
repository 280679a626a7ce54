import { render } from 'whiteprint';
import { inkAgreement, inkOf } from '../../scripts/corpus/ink.js';
import { decodePng } from '../../scripts/corpus/picture.js';
import { race } from '../measure.js';
import { dxfToPng } from '../peers/dxf-resvg.js';
import type { Suite } from '../suite.js';

const NOT_PAPER = 240;

function warm(size: number): Suite {
  return {
    id: `warm-${size}`,
    job: `Warm DXF to ${size} px PNG`,
    peer: 'dxf + resvg',
    goal: 10,
    async run({ name, bytes }, effort) {
      if (!name.toLowerCase().endsWith('.dxf')) return undefined;
      // The peer frames the drawing its own way. We draw its window at its size, and all the text and hatches besides.
      const { png, ...frame } = dxfToPng(bytes, size);
      const ourJob = (): ReturnType<typeof render> => render(bytes, { ...frame, layout: 'model', workers: 0 });
      const [ours, peer] = await race([ourJob, () => dxfToPng(bytes, size)], effort);
      const { data } = await ourJob();
      const [ourInk, peerInk] = [data, png].map((file) => inkOf(decodePng(file), NOT_PAPER));
      return {
        drawing: name,
        ours,
        peer,
        sizes: [data.length, png.length],
        agreement: inkAgreement(ourInk, peerInk).recall,
      };
    },
  };
}

export const wholeJobs = [warm(256), warm(2048)];
