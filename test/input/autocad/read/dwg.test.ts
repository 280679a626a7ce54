/** The files here are written by acad-ts, which shares no code with our reader. */
import * as cad from '@node-projects/acad-ts';
import { describe, expect, it } from 'vitest';
import { limitsOf } from '../../../../src/base/limits.js';
import { Warnings } from '../../../../src/base/warnings.js';
import { plainSection } from '../../../../src/input/autocad/read/dwg/container-r13.js';
import { readDrawing } from '../../../../src/input/autocad/read/index.js';
import { objectOffsets } from '../../../support/dwg-objects.js';
import { entitiesOf } from '../../../support/dxf.js';
import { mutated, outcomeOf } from '../../../support/mutate.js';
import { seeded } from '../../../support/random.js';

/** What it writes as AC1021 is laid out as R2004, so that version is left to the corpus. */
const VERSIONS = ['AC1014', 'AC1015', 'AC1018', 'AC1024', 'AC1027', 'AC1032'] as const;
const at = (x: number, y: number, z = 0) => new cad.XYZ(x, y, z);

function write(version: (typeof VERSIONS)[number]) {
  const document = new cad.CadDocument();
  Object.assign(document.header, {
    version: cad.ACadVersion[version],
    codePage: 'ANSI_1251',
    lineTypeScale: 2.5,
    insUnits: 4,
  });
  const layer = Object.assign(new cad.Layer('Стены'), { color: new cad.Color(3), isOn: false });
  const block = new cad.BlockRecord('Door');
  block.entities.add(new cad.Arc(at(1, 2), 3, 0.5, 1.5));
  const polyline = new cad.LwPolyline([new cad.XY(0, 0), new cad.XY(10.5, 0.25)]);
  polyline.vertices[0].bulge = 0.5;
  const entities = [
    Object.assign(new cad.Line(at(1.5, 2, 3), at(1.500001, 5, 6)), { layer }),
    polyline,
    Object.assign(new cad.TextEntity('План x^2'), { height: 2.5, insertPoint: at(7, 8) }),
    Object.assign(new cad.Insert(block), { insertPoint: at(4, 5), xScale: 2, rotation: 1 }),
    Object.assign(new cad.Leader(), { vertices: [at(0, 0), at(5, 5)], creationType: 0, hookLineDirection: 0 }),
  ];
  for (const entity of entities) document.modelSpace.entities.add(entity);
  const file = new Uint8Array(cad.DwgWriter.writeToBuffer(document));
  return { file, handles: entities.map(({ handle }) => handle), modelHandle: document.modelSpace.handle };
}

async function typesAndWarnings(file: Uint8Array) {
  const drawing = await readDrawing(file);
  const warnings = new Warnings();
  warnings.addAll(drawing.warnings);
  const types = entitiesOf(drawing.model, warnings).map(({ type }) => type);
  return [types, warnings.list().map(({ code, subject }) => `${code} ${subject}`)];
}

it.each(VERSIONS)('reads %s', async (version) => {
  const drawing = await readDrawing(write(version).file);
  expect(drawing).toMatchObject({
    format: 'dwg',
    version,
    codePage: 1251,
    header: { linetypeScale: 2.5 },
    warnings: [],
  });
  expect(drawing.header.units).toBe(version === 'AC1014' ? 0 : 4);
  expect(drawing.layers.get('СТЕНЫ')).toMatchObject({ color: 3, off: true });
  expect(entitiesOf(drawing.model)).toMatchObject([
    { start: { x: 1.5, y: 2, z: 3 }, end: { x: 1.500001, y: 5, z: 6 }, traits: { layer: 'Стены' } },
    { points: [0, 0, 10.5, 0.25], bulges: [0.5, 0] },
    { text: 'План x^ 2', height: 2.5, position: { x: 7, y: 8 } },
    { block: 'Door', position: { x: 4, y: 5 }, scale: { x: 2, y: 1, z: 1 }, rotation: 1 },
    { points: [0, 0, 0, 5 - 0.18, 5, 0, 5, 5, 0] },
  ]);
  expect(entitiesOf(drawing.blocks.get('Door')!)).toMatchObject([{ radius: 3, startAngle: 0.5, endAngle: 1.5 }]);
});

describe('damage', () => {
  const ALL = ['LINE', 'POLYLINE', 'TEXT', 'INSERT', 'LEADER'];
  const spoil = (file: Uint8Array, handle: number) =>
    (file[objectOffsets(plainSection(file, 'Handles')!).get(handle)! + 12] ^= 1);

  it('to an entity costs only that entity, though it breaks the chain of them', async () => {
    const { file, handles } = write('AC1015');
    spoil(file, handles[1]);
    expect(await typesAndWarnings(file)).toEqual([
      ALL.filter((type) => type !== 'POLYLINE'),
      ['bad-entity LWPOLYLINE'],
    ]);
  });

  it("to the model's own record costs no entity", async () => {
    const { file, modelHandle } = write('AC1015');
    spoil(file, modelHandle);
    expect(await typesAndWarnings(file)).toEqual([ALL, ['bad-object a BLOCK_RECORD record']]);
  });

  it('to the header costs no entity', async () => {
    const { file } = write('AC1015');
    plainSection(file, 'Header')!.fill(0, 16);
    expect(await typesAndWarnings(file)).toEqual([ALL, ['bad-object the Header section']]);
  });

  it.each(VERSIONS)('of any kind to %s ends in a drawing or a refusal', async (version) => {
    const { file } = write(version);
    const outcomes = new Set<string>();
    for (let seed = 0; seed < 100; seed++) outcomes.add(await outcomeOf(mutated(file, seeded(seed))));
    expect([...outcomes]).toEqual(expect.arrayContaining(['read', 'truncated-file']));
  });
});

it('does not depend on the maintenance version, which writers set as they like', async () => {
  const { file } = write('AC1027');
  for (const version of [0, 9]) {
    file[0x0b] = file[0x12] = version;
    expect(await readDrawing(file)).toMatchObject({ header: { linetypeScale: 2.5 }, warnings: [] });
  }
});

it('says that a file has a password', async () => {
  const { file } = write('AC1018');
  file[0x18] |= 1;
  await expect(readDrawing(file)).rejects.toMatchObject({ code: 'password-protected' });
});

it('stops at the limit of unpacked bytes', async () => {
  await expect(
    readDrawing(write('AC1032').file, { limits: limitsOf({ maxUnpackedBytes: 100 }) }),
  ).rejects.toMatchObject({ code: 'limit' });
});

describe('R11', () => {
  const doubles = (...values: number[]) => [...new Uint8Array(Float64Array.from(values).buffer)];
  const shorts = (...values: number[]) => [...new Uint8Array(Uint16Array.from(values).buffer)];
  const entity = (type: number, flags: number, options: number, ...body: number[]) => [
    type,
    flags,
    ...shorts(body.length + 10, 0, options),
    ...body,
    0,
    0,
  ];
  const jump = (address: number) => [18, 0, ...shorts(10, address & 0xffff, address >>> 16, 0)];
  const START = 0x800;

  function fileOf(entities: number[], overflow: number[] = []): Uint8Array {
    const file = Buffer.concat([
      Buffer.from('AC1009'),
      Buffer.alloc(START - 6),
      Buffer.from(entities),
      Buffer.from(overflow),
    ]);
    [START, START + entities.length, 0, 0, START + entities.length].forEach((value, i) =>
      file.writeUInt32LE(value, 0x14 + 4 * i),
    );
    // One text style, which names a shape file.
    file.set(shorts(198, 1, 0, 0x700, 0), 0x40);
    file.write('es.shx', 0x700 + 68);
    return file;
  }

  it('follows an entity to the overflow area and back, and skips erased ones', async () => {
    const erased = entity(0x83, 0, 0, ...doubles(0, 0, 9));
    const circle = entity(3, 5, 0, 1, ...doubles(7, 1, 2, 3));
    const shape = entity(4, 0, 2, ...doubles(0, 0, 1), 131, 0);
    const file = fileOf([...jump(0x80000000), ...erased, ...shape], [...circle, ...jump(START + 10)]);
    expect(entitiesOf((await readDrawing(file)).model)).toMatchObject([
      { type: 'CIRCLE', center: { x: 1, y: 2, z: 7 }, radius: 3, traits: { color: 1 } },
      { type: 'SHAPE', number: 131, file: 'es.shx' },
    ]);
  });

  it('puts an entity on the sheet', async () => {
    const drawing = await readDrawing(fileOf(entity(1, 0x44, 0, 4, ...shorts(1), ...doubles(1, 2, 3, 4))));
    expect(entitiesOf(drawing.activeLayout!.block)).toMatchObject([
      { start: { x: 1, y: 2, z: 0 }, end: { x: 3, y: 4 } },
    ]);
  });

  it('ends a circle of jumps, and leaves out an entity that is too short', async () => {
    const file = fileOf([...entity(3, 0, 0, 1), ...entity(2, 4, 0, ...doubles(1, 2)), ...jump(START)]);
    expect(await typesAndWarnings(file)).toEqual([['POINT'], ['bad-object a list of entities', 'bad-entity CIRCLE']]);
  });
});
