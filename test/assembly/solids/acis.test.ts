import { expect, it } from 'vitest';
import { DamageError } from '../../../src/base/damage.js';
import { mapPoint } from '../../../src/base/geometry/transform.js';
import { SolidsInstance } from '../../../src/kernel/solid-instance.js';
import { readAcis } from '../../../src/kernel/solids.js';
import { ARC_TO, MOVE_TO } from '../../../src/scene/layout.js';
import { box, cone, sabOf, splineCylinder, torus, wire } from '../../support/acis.js';
import { wireframeOf } from '../../support/wireframes.js';

const read = (sat: string) => readAcis(Buffer.from(sat))[0];
const near = (numbers: number[]) => numbers.map((value) => expect.closeTo(value, 9));

it('reads every tag of SAB', () => {
  const tagged = (tag: number, ...parts: ArrayBufferView[]) =>
    Buffer.concat([Buffer.of(tag), ...parts.map((part) => Buffer.from(part.buffer, part.byteOffset, part.byteLength))]);
  const text = (tag: number, letters: string, Length: { of(length: number): ArrayBufferView } = Uint8Array) =>
    tagged(tag, Length.of(letters.length), Buffer.from(letters));
  const pointers = (...links: number[]) => Buffer.concat(links.map((link) => tagged(12, Int32Array.of(link))));
  const record = (name: string, ...fields: Buffer[]) => {
    const words = name.split('-').map((word, i, all) => text(i === all.length - 1 ? 13 : 14, word));
    return Buffer.concat([...words, pointers(-1), tagged(4, Int32Array.of(-1)), pointers(-1), ...fields, tagged(17)]);
  };
  const sab = Buffer.concat([
    Buffer.from('ASM BinaryFile4'),
    Buffer.from(Int32Array.of(22300, 0, 2, 0).buffer),
    text(7, 'product'),
    tagged(6, Float64Array.of(25.4)),
    record('body', pointers(-1, 1, 2)),
    record('wire', pointers(-1, 3)),
    record('transform', text(18, '0 1 0 -1 0 0 0 0 1 10 20 30 2 rotate no_reflect no_shear', Uint32Array)),
    record('tcoedge-coedge', pointers(3, 3, -1, 4), tagged(11)),
    record('edge', pointers(5, 6, 3, -1), tagged(10), text(8, 'tangent', Uint16Array), text(9, '#', Uint32Array)),
    record('vertex', pointers(4, 7), tagged(21, Int32Array.of(2))),
    record('a-long-name-of-a-vertex', pointers(4, 8), tagged(22, Float64Array.of(1, 2)), tagged(15), tagged(16)),
    record('point', tagged(2, Uint8Array.of(200)), tagged(3, Int16Array.of(-300)), tagged(5, Float32Array.of(0.5))),
    record('point', tagged(23, BigInt64Array.of(2n ** 40n)), tagged(22, Float64Array.of(0.1, 7))),
    record('straight-curve', tagged(19, Float64Array.of(1, 2, 3)), tagged(20, Float64Array.of(4, 5, 6))),
    record('End-of-ASM-data'),
  ]);
  const copy = Buffer.from(sab);
  const [body] = readAcis(sab);
  expect(body.outline()).toEqual([
    { x: 200, y: -300, z: 0.5 },
    { x: 2 ** 40, y: 0.1, z: 7 },
  ]);
  expect(mapPoint(body.transform, { x: 1, y: 2, z: 3 })).toEqual({ x: 6, y: 22, z: 36 });
  expect(sab).toEqual(copy);
});

it('finds the ends of an arc in SAT that does not store their parameters', () => {
  const sat = `106 0 1 0
    -0 body $-1 $-1 $1 $-1 # -1 wire $-1 $-1 $2 # -2 coedge $-1 $2 $2 $-1 $3 0 #
    -3 edge $-1 $4 $5 $2 $8 1 # -4 vertex $-1 $3 $6 # -5 vertex $-1 $3 $7 #
    -6 point $-1 0 2 0 # -7 point $-1 2.0e0 0 0 # -8 ellipse-curve $-1 0 0 0 0 0 1 2 0 0 1 #`;
  // The edge is reversed, so it runs a quarter turn clockwise.
  expect(wireframeOf(read(sat)).items).toEqual([near([MOVE_TO, 0, 2, ARC_TO, 0, 0, 2, 0, Math.PI / 2, 2, 0])]);
});

it('follows a reference to an earlier subtype, past a string that holds marks', () => {
  const spline = '{ exactcur full nubs 1 open 3 0 1 1 1 2 1 0 0 0 5 7 0 9 0 0 }';
  const sat = wire('intcurve forward { ref 1 } I I', [0, 0, 0], 0, [9, 0, 0], 2).replace(
    '$-1 $2 #',
    () => `$-1 $2 @5 # { } { other } { ref 0 } ${spline} #`,
  );
  expect(read(sat).outline()[1]).toEqual({ x: 5, y: 7, z: 0 });
});

it('loses only the face whose surface is damaged or unknown', () => {
  for (const sat of [
    cone(1, 1, 2).replace('cone-surface', 'mesh-surface'),
    splineCylinder(1, 2).replace('5 2 0 2 1 2', '5 2 9 2 1 2'),
  ]) {
    const { meshes, lostFaces } = read(sat).tessellate(0.01, Infinity);
    expect([meshes.length, lostFaces]).toEqual([2, 1]);
  }
});

it.each([
  ['text', 'it is not ACIS data'],
  ['700 0 1 0\nheader\nheader\nlump $-1 #', 'has no body'],
  [box([1, 1, 1]).replace('$1 $-1 $-1', () => '$999 $-1 $-1'), 'lacks a record'],
  [box([1, 1, 1]).replace('1 1 1 #', '1 1 #'), 'lacks a number'],
  [cone(1, 1, 1).replace('ellipse-curve', 'parabola-curve'), 'unknown kind'],
  [box([1, 1, 1]).replace('#', '{ '.repeat(70)), 'nested too deep'],
])('names the damage in body %#', (sat, message) => {
  expect(() => read(sat)).toThrow(message);
  expect(read(box([1, 1, 1])).faceCount).toBe(6);
});

it('refuses SAB that is cut short anywhere', () => {
  const sab = sabOf(splineCylinder(1, 2));
  for (let length = 0; length < sab.length; length += 7)
    expect(() => readAcis(sab.subarray(0, length))).toThrow(DamageError);
});

it('reads a body again after others have filled the memory', () => {
  const body = read(cone(2, 1, 3));
  const before = wireframeOf(body, { isolines: 4 });
  const instance = SolidsInstance.current();
  const { generation } = instance;
  for (let i = 0; i < 100 && instance.generation === generation; i++) read(torus(3, 1)).tessellate(1e-3, Infinity);
  expect(instance.generation).not.toBe(generation);
  expect(instance.kernel.memory.buffer.byteLength).toBeLessThan(32 << 20);
  expect(wireframeOf(body, { isolines: 4 })).toEqual(before);
});
