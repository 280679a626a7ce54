/** Shaping against hb-shape, and code pages against iconv. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { render } from 'whiteprint';
import { readOutlineFace } from '../../src/assets/fonts/outline/face.js';
import { loadWordShaper } from '../../src/assets/fonts/shaping/words.js';
import { encodingOf } from '../../src/base/code-pages.js';
import { loadHarfBuzz } from '../../src/kernel/harfbuzz.js';
import { drawCase } from '../support/cases.js';
import { CODE_PAGES, codesOf, expectedFor } from '../support/code-pages.js';
import { dxf } from '../support/dxf.js';

const fontPath = (script: string) => `/usr/share/fonts/truetype/noto/NotoSans${script}-Regular.ttf`;

it.each([
  ['Arabic', 'السلام'],
  ['Arabic', 'نقشه\u200cها'],
  ['Hebrew', 'שָׁלוֹם'],
  ['Thai', 'น้ำที่นี่'],
  ['Devanagari', 'क्षित्रिय'],
  ['Tamil', 'கொள்கை'],
])('shapes %s as hb-shape does', async (script, word) => {
  const theirs = JSON.parse(
    execFileSync('hb-shape', ['--output-format=json', '--no-glyph-names', fontPath(script), word], {
      env: { ...process.env, LC_ALL: 'C.UTF-8' },
    }).toString(),
  );
  const face = readOutlineFace(readFileSync(fontPath(script)), 0, script).shapeable!;
  expect((await loadHarfBuzz())(face, word)).toEqual(
    theirs.map(({ g, ax, dx, dy }) => ({ id: g, advance: ax, x: dx, y: dy })),
  );

  const { bounds } = (await loadWordShaper())(face, word);
  const input = dxf({ styles: [[2, 'STANDARD', 3, 'arial.ttf']], entities: [['TEXT', 40, 1, 1, word]] });
  const loadFile = ({ kind, name }) =>
    kind === 'script' && name === script.toLowerCase() ? readFileSync(fontPath(script)) : undefined;
  const { width, height, warnings } = await render(input, { workers: 0, systemFonts: false, margin: 0, loadFile });
  expect(warnings.map(({ code }) => code)).toEqual(['missing-font']);
  expect(width / height / ((bounds[2] - bounds[0]) / (bounds[3] - bounds[1]))).toBeCloseTo(1, 1);
});

it('sets the first Hebrew word of a paragraph on the right', async () => {
  const { data, width } = await drawCase('hebrew-order.dxf', { systemFonts: true, size: 300 });
  const [red, black]: number[][] = [[], []];
  for (let at = 0; at < data.length; at += 4)
    if (data[at + 1] < 60) (data[at] > 200 ? red : black).push((at / 4) % width);
  expect(Math.min(...red)).toBeGreaterThan(Math.max(...black));
  expect(Math.min(red.length, black.length)).toBeGreaterThan(100);
});

it.each(['rtl-wrap.dxf', 'rtl-wrap-clean.dxf'])('has the number of %s right of the word after it', async (name) => {
  const { data, width, height } = await drawCase(name, { systemFonts: true, size: 300 });
  const [red, black]: number[][] = [[], []];
  for (let at = 4 * width * (height >> 1); at < data.length; at += 4)
    if (data[at + 1] < 60) (data[at] > 200 ? red : black).push((at / 4) % width);
  expect(Math.min(...red)).toBeGreaterThan(Math.max(...black));
  expect(Math.min(red.length, black.length)).toBeGreaterThan(100);
});

it('sets a wrapped line of Hebrew where it sets one after a paragraph break', async () => {
  const options = { systemFonts: true, size: 300 };
  const wrapped = await drawCase('rtl-wrap.dxf', options);
  const broken = await drawCase('rtl-wrap-clean.dxf', options);
  expect(Buffer.compare(wrapped.data, broken.data)).toBe(0);
});

it.each(Object.keys(CODE_PAGES).map(Number))('decodes code page %i as iconv does', (page) => {
  const expected = expectedFor(page);
  const wrong = codesOf(page).filter(
    (code, i) => expected[i] && encodingOf(page)!.decode(Uint8Array.from(code)) !== expected[i],
  );
  expect(expected.filter(Boolean).length).toBeGreaterThan(50);
  expect(wrong.map((code) => Buffer.from(code).toString('hex'))).toEqual([]);
});
