/** The examples of manuals 012, 013, 015 and 018. */
import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { render } from 'whiteprint';
import { sharedPath } from '../../bench/support/shared.js';
import { matchesName } from '../../src/rules/wildcard.js';
import { dxf, type DxfRecord } from '../support/dxf.js';
import { inkOf } from '../support/ink.js';

function manual(number: string) {
  const name = readdirSync(sharedPath('manuals')).find((file) => file.startsWith(number))!;
  return readFileSync(sharedPath('manuals', name), 'utf8');
}

/** The fences are the page breaks of the manual. */
function sample(name: string) {
  const text = manual('012');
  return Buffer.from(text.slice(text.indexOf(`#####${name}`), text.indexOf(`#####end ${name}`)).replaceAll('```', ''));
}

const lines = (...pens: [linetype: string, color: number, weight: number][]) =>
  dxf({
    header: { $INSUNITS: [70, 4] },
    entities: pens.map(([linetype, color, weight], i): DxfRecord => [
      'LINE',
      6,
      linetype,
      62,
      color,
      370,
      weight,
      10,
      [0, -10 * i],
      11,
      [100, -10 * i],
    ]),
  });
const colored = lines(['Continuous', 2, -3], ['Continuous', 5, -3], ['Continuous', 8, -3]);

/** The fields of a little-endian TIFF's first directory that hold one value. */
function tagsOf(data: Uint8Array) {
  const bytes = Buffer.from(data);
  const start = bytes.readUInt32LE(4);
  const fields = Array.from({ length: bytes.readUInt16LE(start) }, (_, i) => start + 2 + 12 * i);
  return Object.fromEntries(fields.map((at) => [bytes.readUInt16LE(at), bytes.readUInt16LE(at + 8)]));
}

it('plots by rasl_out.atr: Group 4 at 400 dpi, with its widths by colour', async () => {
  const options = { config: [sample('dwg_in.atr'), sample('rasl_out.atr')], scale: '1:1', workers: 0 };
  const { data, format, dpi, width, warnings } = await render(colored, options);
  // 100 mm and two margins of 5 are 1732 pixels, and the next byte ends at 1736.
  expect([format, tagsOf(data)[259], dpi, width]).toEqual(['tiff', 4, 400, 1736]);
  expect(warnings.map(({ subject }) => subject.split(' ')[0])).toContain('BUNDLE_MEMORY');
  expect(inkOf(await render(colored, { ...options, format: 'raw' })).rowRuns).toEqual([3, 8, 13]);
});

it('plots by rascl_out.atr: PackBits at 100 dpi, in its colours', async () => {
  const options = { config: sample('rascl_out.atr'), workers: 0 };
  const { data, dpi } = await render(colored, options);
  expect([tagsOf(data)[259], tagsOf(data)[262], dpi]).toEqual([32773, 2, 100]);
  const raw = await render(colored, { ...options, format: 'raw', minWeight: 1 });
  const found = new Set(new Uint32Array(raw.data.buffer));
  // Its colour 2 is red, 5 blue and 8 black; the drawing's yellow is gone.
  expect([0xff0000ff, 0xffff0000, 0xff000000, 0xff00ffff].map((abgr) => found.has(abgr))).toEqual([
    true,
    true,
    true,
    false,
  ]);
});

it('matches the layers that manual 018 lists for each wildcard', () => {
  const rows = manual('018')
    .split('\n')
    .slice(687, 769)
    .filter((row) => /^Layer\.\S+\t\t/.test(row));
  expect(rows).toHaveLength(6);
  for (const row of rows) {
    const [selector, , , names] = row.split('\t');
    for (const name of names.trim().split(/[, ]+/)) expect(matchesName(selector.slice(6), name), row).toBe(true);
    expect(matchesName(selector.slice(6), 'XAB'), row).toBe(false);
  }
});

// The scan has lost the bars of all but the last line of the file, so the others are restated from the prose after it.
it('maps lines as the .als example of manual 015 says', async () => {
  const rows = ['Continuous|1|1|0.2', 'Continuous|1|0|0.7', 'Continuous|2|4', 'Continuous|3|1'];
  rows.push('Center|5|2|0.18', 'Dashed|30|3|0.18', 'Divide|150|5', /^FENCELINE2 \|.*/m.exec(manual('015'))![0]);
  const options = {
    config: Buffer.from(rows.join('|\n')),
    format: 'raw',
    color: 'mono',
    scale: '1:1',
    dpi: 1270,
    workers: 0,
  } as const;
  const solid = lines(
    ['Continuous', 1, 20],
    ['Continuous', 1, 70],
    ['Continuous', 2, -3],
    ['Continuous', 3, 50],
    ['Continuous', 1, 40],
  );
  const result = await render(solid, options);
  expect(inkOf(result).rowRuns.map((pixels) => pixels / 50)).toEqual([0.18, 0.6, 1, 0.18, 0.4]);
  expect(result.warnings).toMatchObject([{ code: 'ignored-setting', subject: expect.stringContaining('Graphic.lcs') }]);
  for (const [pen, period] of [
    [
      ['Center', 5, 18],
      [1.5, 15],
    ],
    [
      ['Dashed', 30, 18],
      [4, 4],
    ],
    [
      ['Divide', 150, -3],
      [1, 1, 15],
    ],
  ] as const) {
    const dashes = inkOf(await render(lines([...pen]), options)).columnRuns.slice(1, 1 + period.length);
    dashes.forEach((pixels, i) => expect(pixels / 50 - 0.18).toBeCloseTo(period[i], 1));
  }
});
