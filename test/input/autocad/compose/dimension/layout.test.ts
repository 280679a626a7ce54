import { describe, expect, it } from 'vitest';
import { LINEWORK } from '../../../../../src/scene/layout.js';
import { drafted, roundStyle } from '../../../../support/annotations.js';
import type { Groups } from '../../../../support/dxf.js';
import { seeded } from '../../../../support/random.js';
import { composed } from '../../../../support/scene.js';

const level = (length: number, ...more: Groups): Groups => [13, [0, 0], 14, [length, 0], 10, [length, 10], ...more];
const ABOVE = [77, 1, 73, 0, 74, 0];
const MOVED = 128;
const containing = (...parts: string[]) => expect.arrayContaining(parts);

describe('linear dimensions', () => {
  it('breaks the line for the text, between two arrows', async () => {
    expect(await drafted(level(40))).toEqual([
      'line 0,0.5 0,11',
      'arrow 0,10 from 2,10',
      'line 40,0.5 40,11',
      'arrow 40,10 from 38,10',
      'line 2,10 17,10',
      'line 23,10 38,10',
      'text 40 20,10 @0',
    ]);
  });

  it('sets text above, below, or above a point of the line that the file gives', async () => {
    expect(await drafted(level(40), ABOVE)).toEqual(containing('line 2,10 38,10', 'text 40 20,12 @0'));
    expect(await drafted(level(40), [77, 4])).toContain('text 40 20,8 @0');
    expect(await drafted(level(40, 70, MOVED, 11, [10, 10]), ABOVE)).toContain('text 40 10,12 @0');
  });

  it('takes a text position at the origin as none', async () => {
    expect(await drafted(level(40, 11, [0, 0]))).toContain('text 40 20,10 @0');
  });

  it('moves arrows and text outside when there is no room', async () => {
    expect(await drafted(level(3), ABOVE)).toEqual(
      containing('arrow 0,10 from -2,10', 'line -4,10 -2,10', 'line 5,10 11,10', 'text 3 9,12 @0'),
    );
    expect(await drafted(level(3), [...ABOVE, 172, 1])).toContain('line 0,10 3,10');
  });

  it('measures along the rotation, or between the points if aligned, and reads from the right', async () => {
    const points = [13, [0, 0], 14, [30, 40], 10, [30, 40]];
    expect(await drafted([...points, 50, 270], ABOVE)).toContain('text 40 28,20 @90');
    expect(await drafted([...points, 70, 1], [73, 0])).toContain('text 50 15,20 @53.13');
  });

  it('leads to level text beyond a slanted line by a landing', async () => {
    const parts = await drafted([13, [0, 0], 14, [0, 3], 10, [10, 3], 50, 90, 70, MOVED, 11, [15, 9]]);
    expect(parts).toEqual(containing('line 10,5 10,9', 'line 10,9 13,9', 'text 3 15,9 @0'));
  });

  it('draws a leader to text that was moved away, if the style says so', async () => {
    const parts = await drafted(level(40, 70, MOVED, 11, [30, 20]), [279, 1]);
    expect(parts).toEqual(containing('line 2,10 38,10', 'line 20,10 27,20', 'line 27,20 29,20', 'text 40 32,20 @0'));
  });

  it('slants, shortens and suppresses extension lines', async () => {
    expect(await drafted(level(40, 52, 45), [42, 0, 44, 0])).toContain('line 0,0 10,10');
    expect(await drafted(level(40), [290, 1, 49, 3])).toContain('line 0,7 0,11');
    expect(await drafted(level(40), [75, 1, 282, 1])).toEqual([
      'arrow 0,10 from 2,10',
      'line 40,0.5 40,11',
      'line 2,10 17,10',
      'text 40 20,10 @0',
    ]);
  });

  it('stands text on an extension line', async () => {
    expect(await drafted(level(40), [...ABOVE, 280, 3])).toEqual(containing('line 0,0.5 0,17', 'text 40 -2,14 @90'));
  });

  it('scales every size, and applies the overrides of the entity', async () => {
    const overrides = [1001, 'ACAD', 1000, 'DSTYLE', 1002, '{', 1070, 40, 1040, 2, 1002, '}'];
    expect(await drafted(level(40, ...overrides))).toEqual(containing('line 0,1 0,12', 'arrow 0,10 from 4,10'));
  });

  it('takes the units of the drawing where dimensions have none of their own', async () => {
    const file = { header: { $ACADVER: [1, 'AC1009'], $LUPREC: [70, 1] }, tables: [] };
    expect(await drafted(level(40), [], file)).toContain('text 40.0 20,10 @0');
  });
});

describe('arrowheads', () => {
  it('runs the line through ticks', async () => {
    const parts = await drafted(level(40), [...ABOVE, 142, 1, 46, 3]);
    expect(parts).toEqual(containing('line -3,10 43,10', 'polyline 39,9,41,11'));
  });

  it('keeps ticks inside until the line is shorter than two gaps', async () => {
    const stubs = async (length: number) =>
      (await drafted(level(length), [...ABOVE, 5, 'OBLIQUE'])).includes('line -2,10 0,10');
    expect([await stubs(2.1), await stubs(1.9)]).toEqual([false, true]);
  });

  it('sets text that does not fit one arrow size beyond ticks', async () => {
    expect(await drafted(level(3), [...ABOVE, 5, 'OBLIQUE'])).toContain('text 3 7,12 @0');
  });

  it('prefers a block of the drawing to the standard figure', async () => {
    const style = [173, 1, 6, 'Mine', 7, '_Open90'];
    const parts = await drafted(level(40), style, { blocks: [{ name: 'Mine' }] });
    expect(parts).toEqual(containing('insert Mine 0,10 @180 x2', 'polyline 39,11,40,10,39,9'));
  });
});

describe('other kinds', () => {
  it('measures the one of the four angles between two lines that holds the arc', async () => {
    const lines = [70, 2, 13, [0, 0], 14, [5, 0], 15, [0, 0], 10, [5, 5]];
    expect(await drafted([...lines, 16, [0, 50]], ABOVE)).toEqual(
      containing('arc 0,0 r50 47.292-177.708', 'text 135° -19.9,48.042 @22.5', 'line -0.5,0 -51,0'),
    );
    expect((await drafted([...lines, 16, [50, 1]])).at(-1)).toMatch(/^text 45°/);
  });

  it('measures a reflex angle between three points', async () => {
    const parts = await drafted([70, 5, 15, [0, 0], 13, [9, 0], 14, [0, 9], 10, [-20, 0]]);
    expect(parts.at(-1)).toBe('text 270° -14.142,-14.142 @0');
  });

  it('measures an arc at its own radius', async () => {
    const entities = [['ARC_DIMENSION', 3, 'S', 15, [0, 0], 13, [10, 0], 14, [-10, 0], 10, [0, 30]] as const];
    expect(await drafted([], [], { entities })).toEqual(containing('text 31 0,30 @0', 'line 10.5,0 31,0'));
  });

  it('leads from a circle to the text of its radius, and marks the centre', async () => {
    const parts = await drafted([70, 4 + MOVED, 10, [0, 0], 15, [6, 8], 11, [20, 16]], [141, 1]);
    expect(parts).toEqual(
      containing(
        'arrow 6,8 from 7.2,9.6',
        'line 7.2,9.6 12,16',
        'line 12,16 16,16',
        'line -1,0 1,0',
        'text R10 20,16 @0',
      ),
    );
  });

  it('draws a diameter across its circle', async () => {
    expect(await drafted([70, 3, 10, [-20, 0], 15, [20, 0]], ABOVE)).toEqual([
      'arrow 20,0 from 18,0',
      'arrow -20,0 from -18,0',
      'line -18,0 18,0',
      'text ⌀40 0,2 @0',
    ]);
  });

  it('jogs a radius from the centre that is shown', async () => {
    const entities = [['LARGE_RADIAL_DIMENSION', 3, 'S', 10, [0, 0], 13, [60, 4], 14, [70, 2], 15, [100, 0]] as const];
    expect(await drafted([], ABOVE, { entities })).toEqual(
      containing('line 60,4 72,4', 'line 72,4 68,0', 'line 68,0 98,0', 'text R100 84,2 @0'),
    );
  });

  it('steps an ordinate across to its text', async () => {
    expect(await drafted([70, 6 + 64, 10, [5, 5], 13, [30, 0], 14, [33, 20]])).toEqual([
      'line 30,0.5 30,12',
      'line 30,12 33,16',
      'line 33,16 33,20',
      'text 25 33,23 @90',
    ]);
  });
});

describe('in a drawing', () => {
  const dimension = ['DIMENSION', 2, '*D1', 3, 'S', 62, 3, ...level(40)] as const;

  it('builds a dimension whose block is missing or holds only points, in the colours of its style', async () => {
    for (const blocks of [[], [{ name: '*D1', entities: [['POINT', 8, 'Defpoints'] as const] }]]) {
      const { drawn } = await composed({ tables: [roundStyle([177, 1])], blocks, entities: [dimension] });
      const [extension, arrow] = drawn;
      expect([extension.style.color, arrow.style.color, arrow.flags & LINEWORK]).toEqual([
        0xff0000,
        0x00ff00,
        LINEWORK,
      ]);
    }
  });

  it('draws finite parts for any points and any switches', async () => {
    const { integer, pick } = seeded(3);
    const point = () => [integer(-3, 3) * 5, integer(-3, 3) * 5];
    for (let round = 0; round < 400; round++) {
      const switches = [71, 72, 73, 74, 172, 174, 175, 170].flatMap((code) => [code, integer(0, 1)]);
      const choices = [77, 279, 280, 289].flatMap((code) => [code, integer(0, 4)]);
      const style = [...switches, ...choices, 41, pick([0, 2, 50]), 147, pick([-1, 0, 1])];
      const points = [10, 11, 13, 14, 15, 16].flatMap((code) => [code, point()]);
      const groups = [70, integer(0, 6) + pick([0, MOVED]), 50, pick([0, 30, 90]), ...points];
      const parts = await drafted(groups, style).catch((error) => [String(error)]);
      // An angle may be impossible; nothing else is.
      expect(parts.at(-1), JSON.stringify([groups, style])).toMatch(/^(?!.*Error)|are parallel|has no radius/);
      expect(parts.join(), JSON.stringify([groups, style])).not.toMatch(/NaN|Infinity/);
    }
  });

  it('reports an angle between parallel lines', async () => {
    const { warnings } = await composed({ entities: [['DIMENSION', 70, 2, 14, [1, 0], 15, [0, 1], 10, [1, 1]]] });
    expect(warnings).toMatchObject([{ code: 'bad-entity', subject: 'DIMENSION' }]);
  });
});
