import { gzipSync } from 'node:zlib';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Path } from 'whiteprint';
import { CheckedView } from '../../src/base/checked-view.js';
import { DamageError, inLibrary } from '../../src/base/damage.js';
import { Engine } from '../../src/engine/engine.js';
import { webHost } from '../../src/engine/web-host.js';
import { Bits } from '../../src/input/autocad/read/dwg/bits.js';
import { EntityGroups } from '../../src/input/autocad/read/groups/groups.js';
import { Reader } from '../../src/input/dwf/w2d/reader.js';
import { SceneBuilder } from '../../src/scene/builder.js';
import { emfOf, emfRecord } from '../fuzz/seeds/emf.js';
import { dgnV7, v7Line } from '../support/dgn.js';
import { classicDwf } from '../support/dwf.js';
import { dxf } from '../support/dxf.js';
import { foreignDwg } from '../support/foreign-dwg.js';

const DRAWING = Buffer.from(
  '0 SECTION 2 ENTITIES 0 RAY 10 0 20 0 11 5 21 5 0 CIRCLE 10 0 20 0 40 1 0 ENDSEC 0 EOF'.replaceAll(' ', '\n'),
);

async function infoOf(file) {
  const engine = new Engine(webHost);
  await engine.open(1, file, {});
  return engine.info(1);
}

function breakRays(error) {
  vi.spyOn(SceneBuilder.prototype, 'ray').mockImplementation(() => {
    throw error;
  });
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

test('a programming error fails the job in a test', async () => {
  breakRays(new TypeError('x is undefined'));
  await expect(infoOf(DRAWING)).rejects.toThrow('x is undefined');
});

test('a programming error costs a user one entity, and is not passed off as damage alone', async () => {
  vi.stubEnv('WHITEPRINT_FAIL_ON_FAULT', '');
  breakRays(new TypeError('x is undefined'));
  const { extents, warnings } = await infoOf(DRAWING);
  expect(extents).toEqual([-1, -1, 1, 1]);
  expect(warnings.map(({ code, subject }) => [code, subject])).toEqual([
    ['bad-entity', 'RAY'],
    ['internal-error', 'RAY: TypeError: x is undefined'],
  ]);
});

test('damage is only a warning, in a test too', async () => {
  breakRays(new DamageError('not finite'));
  expect((await infoOf(DRAWING)).warnings.map(({ code }) => code)).toEqual(['bad-entity']);
});

const overflow = () => 1 + overflow();
const PLANTED = [
  ['a stack overflow', overflow, 'call stack'],
  ['a bad array length', () => new Array(-1), 'Invalid array length'],
  ['a copy out of bounds', () => new Uint8Array(1).set([1, 2]), 'out of bounds'],
] as const;
const PICTURE = dxf({
  entities: [['OLE2FRAME', 10, [0, 9], 11, [9, 0], 310, emfOf(emfRecord(43, [5, 5, 20, 20])).toString('hex')]],
});

/** Each method is called below a `catch` that recovers from damage. */
describe.each([
  ['DXF', DRAWING, EntityGroups.prototype, 'load'],
  ['DWG', foreignDwg(), Bits.prototype, 'BD3'],
  ['DGN', dgnV7(v7Line([0, 0, 9000, 9000])), CheckedView.prototype, 'getUint16'],
  ['DWF', classicDwf('L 0,0 900,900 '), Reader.prototype, 'numbers'],
  ['HP-GL', Buffer.from('IN;SP1;PD900,900;'), SceneBuilder.prototype, 'addStyle'],
  ['metafile', PICTURE, CheckedView.prototype, 'getInt32'],
])('in the %s reader', (_, file, prototype, method) => {
  test.each(PLANTED)('%s fails the job in a test', async (_, fault, message) => {
    expect((await infoOf(file)).warnings).toEqual([]);
    vi.spyOn(prototype, method).mockImplementation(fault);
    await expect(infoOf(file)).rejects.toThrow(message);
  });
});

test.each(PLANTED)('%s is reported to a user as a fault of ours', async (_, fault, message) => {
  vi.stubEnv('WHITEPRINT_FAIL_ON_FAULT', '');
  vi.spyOn(SceneBuilder.prototype, 'ray').mockImplementation(fault);
  const { warnings } = await infoOf(DRAWING);
  expect(warnings.map(({ code }) => code)).toEqual(['bad-entity', 'internal-error']);
  expect(warnings[1].subject).toContain(message);
});

test('a lack of memory ends the job, for a user too', async () => {
  vi.stubEnv('WHITEPRINT_FAIL_ON_FAULT', '');
  breakRays(new RangeError('Array buffer allocation failed'));
  await expect(infoOf(DRAWING)).rejects.toThrow('allocation failed');
});

test('a read outside the bytes of a file is damage', () => {
  const view = new CheckedView(Uint8Array.of(9, 1, 2, 9).subarray(1, 3));
  expect(view.getUint16(0, true)).toBe(0x201);
  for (const at of [-1, 1, NaN]) expect(() => view.getUint16(at)).toThrow(DamageError);
  const bits = new Bits({ view: new DataView(new ArrayBuffer(8)) }, 60, 64);
  for (const read of ['RS', 'RD'] as const) expect(() => bits[read]()).toThrow(DamageError);
});

test('whatever a library throws is damage', () => {
  expect(() => inLibrary(overflow)).toThrow(new DamageError('it is damaged', { cause: expect.any(RangeError) }));
  expect(() => inLibrary(() => JSON.parse('{'))).toThrow(/JSON/);
});

test('a metafile that claims four billion polygons costs only its frame', async () => {
  const data = emfOf(emfRecord(8, [0, 0, 0, 0, -1, 0])).toString('hex');
  const { warnings } = await infoOf(dxf({ entities: [['OLE2FRAME', 10, [0, 9], 11, [9, 0], 310, data]] }));
  expect(warnings.map(({ code }) => code)).toEqual(['bad-entity']);
});

test("a caller's own spline with wrong knots is a RangeError", () => {
  expect(() => new Path().nurbs(2, [0, 1], [0, 0, 1, 1, 2, 0])).toThrow(RangeError);
});

test('an input is unwrapped once', async () => {
  expect((await infoOf(gzipSync(DRAWING))).format).toBe('dxf');
  await expect(infoOf(gzipSync(gzipSync(DRAWING)))).rejects.toThrow('gzip inside gzip');
});
