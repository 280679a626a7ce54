import { describe, expect, it } from 'vitest';
import { readLinetypes } from '../../../src/assets/definitions/lin.js';
import { linetypeMarks } from '../../../src/assets/definitions/marks.js';
import { DEFAULT_TEXT_STYLE, type TextStyle } from '../../../src/assets/fonts/text-style.js';
import { IDENTITY } from '../../../src/base/geometry/matrix.js';
import { Z_AXIS } from '../../../src/base/geometry/vector.js';
import { Table } from '../../../src/base/table.js';
import { Warnings } from '../../../src/base/warnings.js';
import { drawShape } from '../../../src/input/autocad/compose/shapes.js';
import type { Shape } from '../../../src/input/autocad/model/text.js';
import { DEFAULT_TRAITS } from '../../../src/input/autocad/model/traits.js';
import { MARK_ABSOLUTE, MARK_RELATIVE, MARK_UPRIGHT } from '../../../src/scene/layout.js';
import { bytesOf, outlineOf, rounded, shx, withText } from '../../support/text.js';

const files = { 'a.shx': shx('*1,2,RIGHT\n010,0'), 'b.shx': shx('*1,2,UP\n024,0') };

function marksOf(pattern: string, textStyles?: Table<TextStyle>) {
  const [linetype] = readLinetypes(bytesOf(`*T\nA,${pattern}`), new Warnings(), { textStyles });
  return withText({ files }, (context) => linetypeMarks(context, linetype));
}

describe('the marks of a linetype', () => {
  it('stand where their element ends, with offsets that the scale leaves alone', async () => {
    const { result } = await marksOf('2,[UP,b.shx,S=3,R=90,X=1,Y=-1],-1,["A",STANDARD,A=0],0,-1,["A",STANDARD,U=0]');
    expect(result.map(({ distance, orientation }) => [distance, orientation])).toEqual([
      [2, MARK_RELATIVE],
      [3, MARK_ABSOLUTE],
      [4, MARK_UPRIGHT],
    ]);
    expect(rounded(result[0].matrix)).toEqual([0, 3, -3, 0, 1, -1]);
  });

  it('multiply the height of a style that has one', async () => {
    const styles = new Table<TextStyle>();
    styles.add({ ...DEFAULT_TEXT_STYLE, name: 'Tall', height: 4, widthFactor: 0.5 });
    expect(rounded((await marksOf('1,["A",tall,S=2]', styles)).result[0].matrix)).toEqual([4, 0, 0, 8, 0, 0]);
  });

  it('are left out with a warning if they span hundreds of periods', async () => {
    expect(await marksOf('1,[UP,b.shx,S=1000],-1')).toMatchObject({
      result: [],
      warnings: ['unsupported-feature the oversized text or shape of linetype T'],
    });
  });

  it('are left out with a warning if their file is missing', async () => {
    expect(await marksOf('1,[UP,gone.shx],-1')).toMatchObject({
      result: [],
      warnings: ['missing-shape UP of gone.shx'],
    });
  });

  it.each([
    ['TRACK1', 'M0,-1 L0,1'],
    ['ZIG', 'M0,0 L1,1 L2,0'],
    ['BOX', 'M0,-1 L0,1 L2,1 L2,-1 L0,-1'],
    ['CIRC1', 'M0,0 A2,0 A0,0'],
    ['BAT', 'M0,0 L-1,2 A1,4 A3,2 L2,0'],
  ])('include the stock shape %s', async (name, expected) => {
    const { result, warnings } = await marksOf(`1,[${name},LTYPESHP.SHX]`);
    expect([outlineOf(result[0].run.glyphs[0].path), warnings]).toEqual([expected, []]);
  });
});

describe('a SHAPE', () => {
  const shape: Shape = {
    type: 'SHAPE',
    handle: 0,
    traits: DEFAULT_TRAITS,
    name: '',
    number: 0,
    file: '',
    position: { x: 5, y: 6, z: 0 },
    size: 2,
    rotation: Math.PI / 2,
    widthFactor: 3,
    oblique: 0,
    normal: Z_AXIS,
  };

  it.each([{ name: 'up' }, { number: 1, file: 'B' }])('is found by %j', async (changes) => {
    const { scene } = await withText({ files }, (context) => drawShape(context, { ...shape, ...changes }, 0, IDENTITY));
    expect(outlineOf(scene.data.subarray(6, 12))).toBe('M0,0 L0,2');
    expect(rounded(scene.data.subarray(12, 18))).toEqual([0, 6, -2, 0, 5, 6]);
  });

  it('is reported if no file has it', async () => {
    const { warnings } = await withText({ files }, (context) =>
      drawShape(context, { ...shape, name: 'DOWN' }, 0, IDENTITY),
    );
    expect(warnings).toEqual(['missing-shape DOWN']);
  });
});
