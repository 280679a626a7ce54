import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { dxf, type DxfParts, type DxfRecord, type Groups } from '../../../support/dxf.js';
import { folderWith } from '../../../support/files.js';
import { composed } from '../../../support/scene.js';
import { box, plotted } from '../../../support/sheets.js';

const [RED, GREEN, BLUE, WHITE] = [0xff0000, 0x00ff00, 0x0000ff, 0xffffff];
const line = (...groups: Groups): DxfRecord => ['LINE', ...groups, 10, [1, 1], 11, [2, 1]];

/** A drawing that inserts one reference, named REF. */
function hostOf(path: string, more: DxfParts = {}, flags = 4): DxfParts {
  const blocks = [{ name: 'REF', groups: [70, flags, 1, path] }, ...(more.blocks ?? [])];
  return { ...more, blocks, entities: [['INSERT', 2, 'REF', 10, [100, 0]], ...(more.entities ?? [])] };
}

describe('an xref', () => {
  it('is drawn from its base point, with its own blocks and layers', async () => {
    const part = dxf({
      header: { $INSBASE: [10, [1, 0, 0]] },
      layers: [[2, 'WALL', 62, 1]],
      blocks: [{ name: 'B', entities: [line(8, 'WALL')] }],
      entities: [['INSERT', 2, 'B']],
    });
    const host = hostOf('part.dxf', {
      layers: [[2, 'WALL', 62, 3]],
      blocks: [{ name: 'B', entities: [line(8, 'WALL')] }],
      entities: [['INSERT', 2, 'B']],
    });
    expect((await composed(host, 'model', { 'part.dxf': part })).drawn).toMatchObject([
      {
        points: [
          [100, 1],
          [101, 1],
        ],
        style: { color: RED, layer: 'REF|WALL' },
      },
      {
        points: [
          [1, 1],
          [2, 1],
        ],
        style: { color: GREEN, layer: 'WALL' },
      },
    ]);
  });

  it.each([
    [1, [BLUE]],
    [0, [RED, RED]],
  ])('with VISRETAIN %d takes the colours %j', async (retain, colors) => {
    const part = dxf({
      layers: [
        [2, 'A', 62, 1],
        [2, 'B', 62, 1],
      ],
      entities: [line(8, 'A'), line(8, 'B')],
    });
    const host = hostOf('part.dxf', {
      header: { $VISRETAIN: [70, retain] },
      layers: [
        [2, 'REF|A', 62, 5],
        [2, 'REF|B', 62, 1, 70, 1],
      ],
    });
    expect((await composed(host, 'model', { 'part.dxf': part })).drawn.map(({ style }) => style.color)).toEqual(colors);
  });

  it.each([
    ['attached', 4, 2],
    ['overlaid', 12, 1],
  ])('shows a nested one that is %s (flags %d) with %d lines', async (_, flags, count) => {
    const files = {
      'outer.dxf': dxf(hostOf('inner.dxf', { entities: [line()] }, flags)),
      'inner.dxf': dxf({ entities: [line()] }),
    };
    expect(await composed(hostOf('outer.dxf', {}, 12), 'model', files)).toMatchObject({
      drawn: { length: count },
      warnings: [],
    });
  });

  it.each([
    ['refers to itself', dxf(hostOf('part.dxf')), 'block-cycle'],
    ['is not a drawing', new Uint8Array(9), 'missing-xref'],
  ])('that %s costs a warning', async (_, part, code) => {
    const { drawn, warnings } = await composed(hostOf('part.dxf', { entities: [line()] }), 'model', {
      'part.dxf': part,
    });
    expect([drawn.length, warnings.map((warning) => warning.code)]).toEqual([1, [code]]);
  });
});

describe('the path of an xref', () => {
  const part = dxf({ entities: [box(0, 0, 9, 9)] });
  const codesFor = async (path: string, files: Record<string, Uint8Array>, refDir?: string) => {
    const folder = folderWith({
      ...files,
      'job/host.dxf': dxf(hostOf(path, { entities: [line()] })),
      'secret.dxf': part,
    });
    symlinkSync(join(folder, 'secret.dxf'), join(folder, 'job/link.dxf'));
    return (await plotted(join(folder, 'job/host.dxf'), { size: 9, refDir: refDir && join(folder, refDir) })).codes;
  };

  it('resolves as Windows saved it, in any letter case, and to a DXF of that name', async () => {
    expect(await codesFor('D:\\Work\\Job\\REFS\\Part.DWG', { 'job/refs/part.dxf': part })).toEqual([]);
  });

  it("starts from a nested reference's own folder", async () => {
    expect(
      await codesFor('.\\a\\outer.dxf', { 'job/a/outer.dxf': dxf(hostOf('b\\in.dxf')), 'job/a/b/in.dxf': part }),
    ).toEqual([]);
  });

  it("leaves the drawing's folder only for one that the caller named", async () => {
    expect(await codesFor('..\\secret.dxf', {})).toEqual(['missing-xref']);
    expect(await codesFor('link.dxf', {})).toEqual(['missing-xref']);
    expect(await codesFor('..\\base\\part.dxf', { 'base/part.dxf': part }, 'base')).toEqual([]);
  });
});

it('clips an INSERT to its filter, which moves and turns with it', async () => {
  const identity = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0].flatMap((value) => [40, value]);
  const { colorAt } = await plotted(
    {
      blocks: [{ name: 'B', groups: [10, [1, 1]], entities: [box(0, 0, 20, 20, 62, 1)] }],
      entities: [['INSERT', 102, '{ACAD_XDICTIONARY', 360, 'D1', 102, '}', 2, 'B', 10, [50, 50], 50, 90]],
      objects: [
        ['DICTIONARY', 5, 'D1', 3, 'ACAD_FILTER', 360, 'D2'],
        ['DICTIONARY', 5, 'D2', 3, 'SPATIAL', 360, 'F'],
        ['SPATIAL_FILTER', 5, 'F', 70, 2, 10, [1, 1], 10, [11, 6], 71, 1, ...identity, ...identity],
      ],
    },
    { window: [30, 40, 60, 70], size: 300 },
  );
  expect([colorAt(45.5, 59.5), colorAt(44.5, 55), colorAt(48, 60.5), colorAt(50.5, 55)]).toEqual([
    RED,
    WHITE,
    WHITE,
    WHITE,
  ]);
});

it('inverts a clip by the boundary that is kept beside the stored ring', async () => {
  const identity = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0].flatMap((value) => [40, value]);
  const extension = (handle: string) => [102, '{ACAD_XDICTIONARY', 360, handle, 102, '}'];
  const { colorAt } = await plotted(
    {
      blocks: [{ name: 'B', entities: [box(0, 0, 20, 20, 62, 1)] }],
      entities: [['INSERT', ...extension('D1'), 2, 'B']],
      objects: [
        ['DICTIONARY', 5, 'D1', 3, 'ACAD_FILTER', 360, 'D2'],
        ['DICTIONARY', 5, 'D2', 3, 'SPATIAL', 360, 'F'],
        [
          'SPATIAL_FILTER',
          5,
          'F',
          ...extension('D3'),
          70,
          2,
          10,
          [-1, -1],
          10,
          [21, 21],
          71,
          1,
          ...identity,
          ...identity,
        ],
        ['DICTIONARY', 5, 'D3', 3, 'ACAD_XREC_ROUNDTRIP', 360, 'E'],
        ['XRECORD', 5, 'E', 102, 'ACAD_INVERTEDCLIP_ROUNDTRIP', 10, [5, 5], 10, [30, 10]],
      ],
    },
    { size: 200 },
  );
  expect([colorAt(2, 2), colorAt(15, 7), colorAt(15, 12)]).toEqual([RED, WHITE, RED]);
});
