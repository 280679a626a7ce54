/** Real plot files, beside hp2xx. */
import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { render } from 'whiteprint';
import { CASES } from '../../bench/accuracy/hpgl/cases.js';
import { scorePlot } from '../../bench/accuracy/hpgl/score.js';
import { sharedPath } from '../../bench/support/shared.js';

const FILES = readdirSync(sharedPath('corpus/hpgl'));
const WARNINGS = {
  'hp2xx__charsets.hp': ['2 pages'],
  'hp2xx__pages.hp': ['3 pages'],
  'hp2xx__iw.hp': ['the layout'],
  'hp2xx__spectrum.plt': ['the command MA', 'the command XY'],
};

it.each(FILES)('%s renders, with nothing unknown in it', async (name) => {
  const { data, warnings } = await render(sharedPath('corpus/hpgl', name), { size: 300, format: 'raw', workers: 0 });
  expect(data.some((level) => level < 200)).toBe(true);
  expect(warnings.map(({ subject }) => subject)).toEqual(WARNINGS[name as keyof typeof WARNINGS] ?? []);
});

it.each(FILES.filter((name) => !CASES[name]?.leftOut))('the strokes of %s agree with hp2xx', async (name) => {
  expect((await scorePlot(name)).score).toBeGreaterThanOrEqual(0.97);
});
