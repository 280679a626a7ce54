import { DwgReader } from '@node-projects/acad-ts';
import { render } from 'whiteprint';
import { race } from '../measure.js';
import { type Suite, WHOLE_JOB_WARM_UP } from '../suite.js';

export const dwg: Suite = {
  id: 'dwg',
  job: 'Warm DWG to 2048 px PNG',
  input: 'dwg',
  peer: 'acad-ts, reading alone',
  goal: 20,
  warmUp: WHOLE_JOB_WARM_UP,
  async run({ name, bytes }, effort) {
    const { buffer } = Uint8Array.from(bytes);
    const contenders = [
      () => render(bytes, { size: 2048, workers: 0 }),
      () => DwgReader.readFromStream(buffer, () => undefined),
    ];
    const [ours, peer] = await race(contenders, { ...effort, rounds: Math.min(effort.rounds, 3) });
    return { drawing: name, ours, peer };
  },
};
