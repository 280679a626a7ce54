/** Writes simple ACIS bodies, as SAT of version 7 and as SAB. */
import { dxf, type DxfParts, type DxfRecord, type Groups } from './dxf.js';

type Point = readonly number[];
/** A loop is corners, or a circle about the z axis that may run backwards. */
type Loop = readonly Point[] | { radius: number; z: number; reversed?: boolean };
interface FaceSpec {
  surface: string;
  reversed?: boolean;
  loops: readonly Loop[];
}

const HEADER = ['700 0 1 0', '@4 test @4 test @4 test', '1 1e-6 1e-10'];

function satOf(faces: readonly FaceSpec[]) {
  const records: string[] = ['', '', ''];
  const add = (name = '', fields = '') => records.push(`${name} $-1 -1 $-1 ${fields} #`) - 1;
  const set = (index: number, name: string, fields: string) => (records[index] = `${name} $-1 -1 $-1 ${fields} #`);
  const known = new Map<string, number>();
  const once = (key: string, make: () => number) => known.get(key) ?? known.set(key, make()).get(key)!;
  const vertex = (point: Point) => once(`${point}`, () => add('vertex', `$-1 $${add('point', point.join(' '))}`));
  const edge = (from: Point, to: Point, length: number, curve: number) =>
    add('edge', `$${vertex(from)} 0 $${vertex(to)} ${length} $-1 $${curve} forward @7 unknown`);
  const sides = (loop: Loop): [edge: number, reversed: boolean][] => {
    if ('radius' in loop) {
      const [start, curve] = [[loop.radius, 0, loop.z], `0 0 ${loop.z} 0 0 1 ${loop.radius} 0 0 1 I I`];
      return [
        [once(curve, () => edge(start, start, 2 * Math.PI, add('ellipse-curve', curve))), loop.reversed ?? false],
      ];
    }
    return loop.map((from, i) => {
      const to = loop[(i + 1) % loop.length];
      if (known.has(`${to}>${from}`)) return [known.get(`${to}>${from}`)!, true];
      const line = add(
        'straight-curve',
        `${from.join(' ')} ${to.map((value, axis) => value - from[axis]).join(' ')} I I`,
      );
      return [once(`${from}>${to}`, () => edge(from, to, 1, line)), false];
    });
  };
  const sense = (reversed?: boolean) => (reversed ? 'reversed' : 'forward');
  const first = faces.reduce((nextFace, { surface, reversed, loops }) => {
    const firstLoop = loops.reduce((nextLoop: number, loop) => {
      const all = sides(loop);
      const start = records.length;
      all.forEach(([side, back], i) =>
        add('coedge', `$${start + ((i + 1) % all.length)} $-1 $-1 $${side} ${sense(back)} $-1 $-1`),
      );
      return add('loop', `$${nextLoop} $${start} $-1`);
    }, -1);
    const [name, ...fields] = surface.split(' ');
    return add(
      'face',
      `$${nextFace} $${firstLoop} $2 $-1 $${add(`${name}-surface`, fields.join(' '))} ${sense(reversed)} single`,
    );
  }, -1);
  set(0, 'body', '$1 $-1 $-1');
  set(1, 'lump', '$-1 $2 $0');
  set(2, 'shell', `$-1 $-1 $${first} $-1 $1`);
  return [...HEADER, ...records, 'End-of-ACIS-data'].join('\n');
}

const flat = (point: Point, normal: Point) => `plane ${point.join(' ')} ${normal.join(' ')} 1 0 0 forward_v I I I I`;
const disc = (radius: number, z: number, up: number): FaceSpec => ({
  surface: flat([0, 0, z], [0, 0, up]),
  loops: [{ radius, z, reversed: up < 0 }],
});

export function box(size: Point) {
  return satOf(
    [0, 1, 2].flatMap((axis) =>
      [0, 1].map((side) => {
        const corner = (u: number, v: number) => size.map((length, k) => length * [side, u, v][(k - axis + 3) % 3]);
        const corners = [corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 1)];
        const normal = [0, 1, 2].map((k) => (k === axis ? 2 * side - 1 : 0));
        return { surface: flat(corners[0], normal), loops: [side ? corners : corners.reverse()] };
      }),
    ),
  );
}

/** With a `top` of 0 it comes to a point, which has no loop. */
export function cone(radius: number, top: number, height: number) {
  const slant = Math.hypot(top - radius, height);
  const surface = `cone 0 0 0 0 0 1 ${radius} 0 0 1 I I ${(top - radius) / slant} ${height / slant} ${radius} forward I I I I`;
  const loops = [{ radius, z: 0 }, ...(top > 0 ? [{ radius: top, z: height, reversed: true }] : [])];
  return satOf([{ surface, loops }, disc(radius, 0, -1), ...(top > 0 ? [disc(top, height, 1)] : [])]);
}

const ball = (radius: number) => `sphere 0 0 0 ${radius} 1 0 0 0 0 1 forward_v I I I I`;

export const sphere = (radius: number) => satOf([{ surface: ball(radius), loops: [] }]);

/** The lower half. */
export const bowl = (radius: number) =>
  satOf([{ surface: ball(radius), loops: [{ radius, z: 0, reversed: true }] }, disc(radius, 0, 1)]);

export const torus = (major: number, minor: number) =>
  satOf([{ surface: `torus 0 0 0 0 0 1 ${major} ${minor} 1 0 0 forward_v I I I I`, loops: [] }]);

/** A cylinder whose wall is a closed NURBS surface. */
export function splineCylinder(radius: number, height: number) {
  const square = [
    [1, 0],
    [1, 1],
    [0, 1],
    [-1, 1],
    [-1, 0],
    [-1, -1],
    [0, -1],
    [1, -1],
    [1, 0],
  ];
  const poles = [0, height].flatMap((z) =>
    square.map(([x, y]) => `${x * radius} ${y * radius} ${z} ${x && y ? Math.SQRT1_2 : 1}`),
  );
  const net = `nurbs 2 1 u closed open none none 5 2 0 2 1 2 2 2 3 2 4 2 0 1 1 1 ${poles.join(' ')}`;
  const wall = {
    surface: `spline forward { exactsur full ${net} 0 } I I I I`,
    loops: [
      { radius, z: 0 },
      { radius, z: height, reversed: true },
    ],
  };
  return satOf([wall, disc(radius, 0, -1), disc(radius, height, 1)]);
}

/** One edge, which runs along a curve from the parameter `from` at `start` to `to` at `end`. */
export function wire(curve: string, start: Point, from: number, end: Point, to: number) {
  const [name, ...fields] = curve.split(' ');
  const records = [
    ['body', '$-1 $1 $-1'],
    ['wire', '$-1 $2'],
    ['coedge', '$2 $2 $-1 $3 forward'],
    ['edge', `$4 ${from} $5 ${to} $2 $8 forward`],
    ['vertex', '$3 $6'],
    ['vertex', '$3 $7'],
    ['point', start.join(' ')],
    ['point', end.join(' ')],
    [`${name}-curve`, fields.join(' ')],
  ];
  return [...HEADER, ...records.map(([kind, rest]) => `${kind} $-1 -1 $-1 ${rest} #`), 'End-of-ACIS-data'].join('\n');
}

/** Of radius one about the z axis. It rises by one in each turn. */
export function helix(turns: number) {
  const curve = 'intcurve forward { helix_int_cur I I 0 0 0 1 0 0 0 1 0 0 0 1 0 } I I';
  return wire(curve, [1, 0, 0], 0, [1, 0, turns], 2 * Math.PI * turns);
}

/** A quarter of a cylinder, with straight edges, on a half circle that is extruded without a fitted surface. */
export function extrudedArc(radius: number, height: number) {
  const weight = Math.SQRT1_2;
  const poles = `${radius} 0 0 1 ${radius} ${radius} 0 ${weight} 0 ${radius} 0 1 ${-radius} ${radius} 0 ${weight} ${-radius} 0 0 1`;
  const profile = `intcurve forward { exactcur full nurbs 2 open 3 0 2 1 2 2 2 ${poles} } I I`;
  const corners = [
    [radius, 0, 0],
    [0, radius, 0],
    [0, radius, height],
    [radius, 0, height],
  ];
  return satOf([{ surface: `spline forward { cyl_spl_sur ${profile} 0 0 1 } I I I I`, loops: [corners] }]);
}

export function sabOf(sat: string) {
  const tagged = (tag: number, text: string) => Buffer.concat([Buffer.of(tag, text.length), Buffer.from(text)]);
  const numbered = (tag: number, array: Int32Array | Float64Array) =>
    Buffer.concat([Buffer.of(tag), Buffer.from(array.buffer)]);
  const marks: Record<string, number> = {
    reversed: 10,
    forward: 11,
    forward_v: 11,
    single: 11,
    I: 11,
    '{': 15,
    '}': 16,
    '#': 17,
  };
  const records = sat
    .split('\n')
    .slice(3)
    .flatMap((line) => {
      const [name, ...tokens] = line.split(' ').filter((token) => token[0] !== '@');
      const words = name.split('-').map((word, i, all) => tagged(i === all.length - 1 ? 13 : 14, word));
      const values = tokens.map((token) => {
        if (token in marks) return Buffer.of(marks[token]);
        if (token[0] === '$') return numbered(12, Int32Array.of(Number(token.slice(1))));
        return Number.isNaN(Number(token)) ? tagged(7, token) : numbered(6, Float64Array.of(Number(token)));
      });
      return [...words, ...values];
    });
  return Buffer.concat([Buffer.from('ACIS BinaryFile'), Buffer.from(Int32Array.of(21800, 0, 1, 0).buffer), ...records]);
}

/** As a DXF has it until R2010. */
export function solid(sat: string, ...groups: Groups): DxfRecord {
  const masked = (line: string) =>
    line.replace(/[!-~]/g, (letter) => String.fromCharCode(159 - letter.charCodeAt(0))).replaceAll('^', '^ ');
  return [
    '3DSOLID',
    ...groups,
    100,
    'AcDbModelerGeometry',
    70,
    1,
    ...sat.split('\n').flatMap((line) => [1, masked(line)]),
  ];
}

/** As it has it since R2013: in a section of its own. */
export function dxfWithSab(sab: Uint8Array, parts: DxfParts = {}) {
  const text = Buffer.from(
    dxf({ ...parts, entities: [['3DSOLID', 5, 'A1', 100, 'AcDbModelerGeometry', 290, 1]] }),
  ).toString();
  const hex = Buffer.from(sab)
    .toString('hex')
    .replace(/.{1,254}/g, '310\n$&\n');
  const section = `0\nSECTION\n2\nACDSDATA\n0\nACDSRECORD\n90\n1\n2\nAcDbDs::ID\n280\n10\n320\nA1\n2\nASM_Data\n280\n15\n94\n${sab.length}\n${hex}0\nENDSEC\n`;
  return Buffer.from(text.replace(/ *0\nEOF\n$/, `${section}0\nEOF\n`));
}
