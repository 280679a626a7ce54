/** npm run bench -- chart: draws the ratios of the last run of the benchmark as docs/speed.png, with whiteprint. */
import { readFileSync, writeFileSync } from 'node:fs';
import { Path, render, Sketch } from 'whiteprint';
import { workFile } from './drawings.js';

interface Result {
  readonly id: string;
  readonly job: string;
  readonly peer: string;
  readonly ratio: number;
}

/** Millimetres. The axis is logarithmic. */
const [DECADE, ROW, BAR] = [42, 11, 6];
const [INK, FAINT, BLUE] = ['#1c2430', '#66707d', '#1f5fbf'];

const { results } = JSON.parse(readFileSync(workFile('results.json'), 'utf8')) as { results: Result[] };
const rows = results.filter(({ peer }) => !peer.startsWith('our own')).sort((a, b) => b.ratio - a.ratio);
const xOf = (ratio: number): number => DECADE * Math.log10(ratio);
const sketch = new Sketch();
const label = (text: string, x: number, y: number, style: object): Sketch =>
  sketch.text(text, x, y, { height: 2.6, font: 'arial.ttf', color: INK, ...style });

const bottom = -ROW * (rows.length - 0.5);
for (const ratio of [1, 10, 100]) {
  sketch.stroke(new Path().moveTo(xOf(ratio), ROW / 2).lineTo(xOf(ratio), bottom), { color: '#d5dae1', weight: 0.1 });
  label(`${ratio}x`, xOf(ratio), bottom - 4, { align: 'center', color: FAINT, height: 2.2 });
}
rows.forEach(({ job, peer, ratio }, i) => {
  const y = -ROW * i;
  label(job, -3, y + 0.6, { align: 'right' });
  label(`against ${peer}`, -3, y - 3.2, { align: 'right', color: FAINT, height: 2.1 });
  sketch.fill(new Path().rectangle(0, y - BAR / 2, xOf(ratio), BAR), { color: BLUE });
  label(`${ratio.toFixed(ratio < 20 ? 1 : 0)}x`, Math.max(0, xOf(ratio)) + 2, y - 1.3, {});
});
label('Times as fast as the peer, on one thread', 0, ROW / 2 + 3, { height: 3 });

writeFileSync(new URL('../docs/speed.png', import.meta.url), (await render(sketch, { size: 1100, workers: 0 })).data);
