import { describe, expect, it } from 'vitest';
import { open, Path, render, type RenderOptions, Sketch } from 'whiteprint';
import { Recent } from '../../src/base/recent.js';
import { matchesName } from '../../src/rules/wildcard.js';
import { dxf, type DxfParts, type DxfRecord, type Groups } from '../support/dxf.js';
import { inkOf } from '../support/ink.js';
import { apply } from '../support/scene.js';

const line = (y: number, ...groups: Groups): DxfRecord => ['LINE', ...groups, 10, [0, y], 11, [20, y]];
const circle = (y: number, ...groups: Groups): DxfRecord => ['CIRCLE', ...groups, 10, [10, y + 2], 40, 2];
const header = { $INSUNITS: [70, 4] };
const RAW = { format: 'raw', scale: '1:1', dpi: 254, workers: 0 } as const;
const mono = async (parts: DxfParts, options: RenderOptions) =>
  inkOf(await render(dxf({ header, ...parts }), { ...RAW, color: 'mono', ...options }));

/** Gives the colour at a point of the drawing. */
async function colors(parts: DxfParts, options: RenderOptions) {
  const { data, width, transform } = await render(dxf({ header, ...parts }), { ...RAW, ...options });
  return (x: number, y: number) => {
    const [column, row] = apply(transform, [x, y]).map(Math.floor);
    return Buffer.from(data.buffer, 4 * (row * width + column), 3).toString('hex');
  };
}

describe('a selector', () => {
  const parts: DxfParts = {
    layers: [
      [2, 'FK', 62, 1],
      [2, 'FP', 62, 3],
      [2, 'OFF', 62, -5],
      [2, 'FROZEN', 70, 1],
    ],
    linetypes: [[2, 'LONG', 73, 2, 49, 50, 49, -1]],
    blocks: [
      { name: 'INNER', entities: [line(0, 8, '0', 62, 0)] },
      { name: 'OUTER', entities: [['INSERT', 8, '0', 62, 0, 2, 'INNER']] },
    ],
    entities: [
      line(0, 8, 'FK'),
      circle(10, 8, 'FP', 62, 1),
      line(20, 8, 'FP', 6, 'LONG', 370, 50),
      ['INSERT', 8, 'FP', 62, 1, 2, 'INNER', 10, [0, 30]],
      ['INSERT', 8, 'FP', 62, 1, 2, 'OUTER', 10, [0, 40]],
      line(50, 8, 'OTHER', 62, 8),
      line(60, 8, 'OFF'),
      line(70, 8, 'FROZEN'),
    ],
  };
  const drawn = async (options: RenderOptions) => {
    const at = await colors(parts, { window: [-5, -5, 25, 75], ...options });
    return [0, 1, 2, 3, 4, 5, 6, 7].filter((i) => at(10, 10 * i) !== 'ffffff').join('');
  };

  it.each([
    ['Line', '02345'],
    ['circle, line', '012345'],
    ['Line, Red', '034'],
    ['Line, Circle, Red, Layer.FK, Layer.FP', '0134'],
    ['Red.ByLayer', '0'],
    ['Red.ByEntity', '1'],
    ['Red.ByBlock', '34'],
    ['Palette3, GREY50', '25'],
    ['Color.2-8', '25'],
    ['Color.#00ff00', '2'],
    ['Insert.inner', '34'],
    ['Circle, Insert.OUTER', '14'],
    ['Block.OUT*', '4'],
    ['BlkLayer.FP', '34'],
    ['Layer.F?, !Insert', '012'],
    ['Linetype.LO*', '2'],
    ['Linetype.Continuous, Layer.FP', '134'],
    ['Weight.0.3-1', '2'],
  ])('%s picks what it should', async (select, expected) => expect(await drawn({ select })).toBe(expected));

  it.each([
    [{ layers: 'fk,off' }, '06'],
    [{ layersOn: 'frozen' }, '0123457'],
    [{ layersOff: ['F*'] }, '5'],
    [{ rules: '*: hide; Circle: show' }, '1'],
  ])('is what %j comes to', async (options, expected) => expect(await drawn(options)).toBe(expected));

  it.each([
    ['Cirle: hide', 'did you mean Circle?'],
    ['Line: wieght=1', 'did you mean weight?'],
    ['Line hide', 'needs a colon'],
    ['Line:', 'does nothing'],
    ['Line: color=300', 'color must be'],
    ['Line: dashes=1', 'dashes must be'],
    ['Weight.thick: hide', 'cannot select by'],
  ])('in "%s" is refused', async (rules, message) => {
    await expect(drawn({ rules })).rejects.toMatchObject({
      code: 'invalid-option',
      message: expect.stringContaining(message),
    });
  });
});

it.each([
  ['W#', ['w7', 'W-12', 'W2_5'], ['W', 'W_', 'W7a']],
  ['P\\#T', ['P4T', 'P3_5T12'], ['PT', 'P4TX']],
  ['A?C*', ['ABC', 'AБCD'], ['AC']],
  ['*a'.repeat(100) + 'b', ['a'.repeat(200) + 'b'], ['a'.repeat(250)]],
])('matches names by wildcard %#', (pattern, yes, no) => {
  expect([...yes, ...no].filter((name) => matchesName(pattern, name))).toEqual(yes);
});

describe('a rule', () => {
  const two = { entities: [line(0, 62, 1, 370, 20), line(10, 62, 2, 370, 100)] };

  it('takes what it hides out of the extents', async () => {
    const { height } = await render(dxf({ header, ...two }), { ...RAW, rules: 'Yellow: hide' });
    expect(height).toBe(100);
  });

  it.each([
    [{ penWidths: '2=0.3,1-7=0.7' }, [3, 7]],
    [{ weightScale: 2 }, [20, 4]],
    [{ weightScale: 0.5, minWeight: 0.3 }, [5, 3]],
    [{ rules: 'Red: weight=0.4', weightScale: 2 }, [20, 8]],
  ])('sets weights for %j', async (options, widths) => expect((await mono(two, options)).rowRuns).toEqual(widths));

  it('scales a weight once, however deep the block', async () => {
    const blocks = [{ name: 'B', entities: [line(0, 370, -2)] }];
    expect((await mono({ blocks, entities: [['INSERT', 2, 'B', 370, 30]] }, { weightScale: 2 })).height).toBe(6);
  });

  it('wins over a plot style table', async () => {
    const at = await colors(two, { plotStyle: 'monochrome', rules: { select: 'Yellow', color: '#0000ff' } });
    expect(at(10, 10)).toBe('0000ff');
  });

  it('measures dashes on paper', async () => {
    const ink = await mono({ entities: [line(0)] }, { scale: '5:1', rules: '*: dashes=4,2 cap=butt' });
    expect(ink.columnRuns.slice(1, 4)).toEqual([40, 40, 40]);
  });

  it('leaves out text, and empties fills', async () => {
    const solid: DxfRecord = ['SOLID', 10, [0, 0], 11, [10, 0], 12, [0, 10], 13, [10, 10]];
    const entities: DxfRecord[] = [solid, ['TEXT', 10, [0, 30], 40, 5, 1, 'A']];
    expect((await mono({ entities }, { noText: true })).rowRuns).toEqual([100]);
    const at = await colors({ entities }, { noFills: true });
    expect([at(5, 5), at(0, 5)]).toEqual(['ffffff', '000000']);
  });

  it('applies to a sketch', async () => {
    const sketch = new Sketch().stroke(new Path().moveTo(0, 0).lineTo(9, 0)).text('A', 0, 5, { height: 3 });
    expect(inkOf(await render(sketch, { ...RAW, color: 'mono', noText: true, minWeight: 0.8 })).rowRuns).toEqual([8]);
  });
});

it('shows a woodWOP panel beneath its machining, whatever the order of the file', async () => {
  const edge = (from: number[], to: number[]): DxfRecord => ['LINE', 8, 'Werkstk_19', 10, from, 11, to];
  const entities: DxfRecord[] = [
    ['CIRCLE', 8, 'V_DrillLS_12', 10, [30, 25], 40, 3],
    ['CIRCLE', 8, 'F_Tasche_5', 10, [30, 25], 40, 10],
    ['LINE', 8, 'V_Saeg0_8', 10, [5, 5], 11, [55, 5]],
    edge([0, 0], [60, 0]),
    edge([0, 50], [60, 50]),
    ['ARC', 8, 'Werkstk_19', 10, [60, 25], 40, 25, 50, 270, 51, 90],
    edge([0, 0], [0, 50]),
  ];
  const at = await colors({ entities }, { preset: 'woodwop' });
  expect([at(30, 25), at(36, 25), at(30, 5), at(80, 25), at(84, 2)]).toEqual([
    '4a3316',
    'cda86a',
    '8a5a1c',
    'f0dcb4',
    'ffffff',
  ]);
});

describe('an open drawing', () => {
  const input = dxf({ header, entities: [line(0, 8, 'B2'), line(30, 8, 'B10'), circle(10, 8, 'B2')] });
  const options = { format: 'raw', color: 'mono', scale: '1:1', dpi: 100 } as const;

  it('keeps only the last few values', () => {
    const recent = new Recent<string>(2);
    for (const key of ['a', 'b', 'a', 'c']) recent.get(key, () => key);
    expect(recent.values()).toEqual(['a', 'c']);
  });

  it('finishes more jobs at once than it keeps Scenes for', async () => {
    const drawing = await open(input, { workers: 0 });
    const weights = [1, 2, 3, 4, 5, 6, 7, 8];
    const results = await Promise.all(
      weights.map((n) => drawing.render({ ...options, layers: 'B10', minWeight: n * 0.254 })),
    );
    expect(results.map((result) => inkOf(result).height)).toEqual(weights);
    await drawing.close();
  });

  it('gives a page for each layer, in one frame', async () => {
    const whole = await render(input, { ...options, workers: 0 });
    const { pages = [] } = await render(input, { ...options, byLayer: 'pages', workers: 0 });
    expect(pages.map(({ layer }) => layer)).toEqual(['B2', 'B10']);
    expect(pages.map(({ data }) => inkOf({ ...whole, data: data! }).rowRuns.length)).toEqual([2, 1]);
    expect(pages[0].data!.map((byte, i) => byte | pages[1].data![i])).toEqual(whole.data);
  });

  it('puts the layers side by side on a contact sheet', async () => {
    const { columnRuns } = inkOf(await render(input, { ...options, byLayer: 'sheet', workers: 0 }));
    expect(columnRuns).toHaveLength(2);
  });

  it('stamps the foot of the page, outside the window and the right way up', async () => {
    const stamp = async (more: RenderOptions) => inkOf(await render(input, { ...options, workers: 0, ...more }));
    const plain = await stamp({ window: [0, -1, 40, 20], stamp: 'model 1:1' });
    expect(plain.rowRuns).toHaveLength(3);
    expect(Math.abs(plain.rowRuns[2] - 10)).toBeLessThanOrEqual(2);
    expect(await stamp({ window: [0, -1, 40, 20], stamp: '{layout} {scale}' })).toEqual(plain);
    expect((await stamp({ rotate: 90, stamp: 'HH' })).rowRuns.at(-1)).toBeLessThanOrEqual(12);
  });
});
