import { describe, expect, it } from 'vitest';
import { render } from 'whiteprint';
import { dxf, type DxfParts, type DxfRecord } from '../support/dxf.js';
import { box, plotted, withSheets } from '../support/sheets.js';

const styles = [[2, 'ODD', 3, 'odd.shx']];
const viewport: DxfRecord = ['VIEWPORT', 69, 2, 10, [100, 100], 40, 100, 41, 100, 12, [0, 0], 45, 100];
const failure = (parts: DxfParts, options = {}) =>
  render(dxf(parts), { workers: 0, ...options }).catch((error) => error.message);
const troubles = (x: number): DxfRecord[] => [
  ['TEXT', 7, 'ODD', 10, [x, 0], 40, 5, 1, 'note'],
  ['LINE', 6, 'UNHEARD_OF', 10, [x, 0], 11, [x, 9]],
  ['IMAGE', 10, [x, 0], 11, [1, 0], 12, [0, 1], 13, [9, 9], 70, 1],
  ['INSERT', 2, 'NOWHERE', 10, [x, 0]],
  ['ACME_THING', 10, [x, 0]],
];
const ALL = ['missing-font', 'missing-linetype', 'missing-image', 'missing-block', 'unsupported-entity'];

describe('a sheet warns', () => {
  const warningsOf = async (entities: DxfRecord[], blocks: DxfParts['blocks'] = []) => {
    const parts = withSheets(
      { styles, blocks, entities: [box(0, 0, 5, 5), ...entities] },
      { name: 'A', entities: [viewport] },
    );
    return (await plotted(parts, { layout: 'A', size: 100 })).warnings.map(({ code, count }) => [code, count]);
  };

  it('of what its viewports show', async () => {
    expect((await warningsOf([...troubles(5000), ...troubles(10)])).sort()).toEqual(
      ALL.map((code) => [code, 1]).sort(),
    );
  });

  it('of nothing that lies outside them', async () => {
    expect(await warningsOf(troubles(5000))).toEqual([]);
  });

  it('of a block that it shows, though that was first placed elsewhere', async () => {
    const blocks = [{ name: 'B', entities: troubles(0) }];
    const found = await warningsOf(
      [
        ['INSERT', 2, 'B', 10, [5000, 0]],
        ['INSERT', 2, 'B', 10, [9, 0]],
      ],
      blocks,
    );
    expect(found.map(([code]) => code)).toEqual(ALL);
  });
});

it('a window of the model does not warn of text outside it', async () => {
  const parts = { styles, entities: [box(0, 0, 5, 5), troubles(5000)[0]] };
  expect((await plotted(parts, { window: [0, 0, 9, 9], size: 50 })).codes).toEqual([]);
  expect((await plotted(parts, { size: 50 })).codes).toContain('missing-font');
});

it('a stored plot window that holds nothing gives the extents, and says so', async () => {
  const plot = [74, 4, 48, 40, 49, 40, 140, 60, 141, 60];
  const { codes, colorAt } = await plotted(
    withSheets({}, { name: 'A', plot, entities: [box(0, 0, 9, 9), box(90, 90, 99, 99)] }),
    { layout: 'A', size: 100 },
  );
  expect([codes, colorAt(5, 5), colorAt(95, 95)]).toEqual([['empty-plot-area'], 0, 0]);
});

describe('a message', () => {
  it('names the views that were tried', async () => {
    const parts = withSheets({ header: { $TILEMODE: [70, 0] } }, { name: 'Plan', entities: [] });
    expect(await failure(parts)).toBe('nothing to draw in layout Plan or the model: they are empty');
  });

  it('lists a few causes', async () => {
    const entities = Array.from({ length: 40 }, (_, i): DxfRecord => [`THING_${i}X`]);
    expect(await failure({ entities })).toMatch(/THING_4X, which is not supported; and 35 more$/);
    expect(await failure({ entities: [box(0, 0, 1, 1), ...entities] }, { strict: true })).toMatch(/and 35 more$/);
  });

  it('has no control characters and no empty name', async () => {
    const { warnings } = await plotted({ entities: [box(0, 0, 1, 1), ['INSERT', 2, 'A\x1b[2JB'], ['INSERT', 2, '']] });
    expect(warnings.map(({ message }) => message)).toEqual([
      'block A [2JB is not defined',
      'block (unnamed) is not defined',
    ]);
  });
});
