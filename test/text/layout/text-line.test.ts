import { describe, expect, it } from 'vitest';
import { plainTextLine } from '../../../src/assets/fonts/control-codes.js';
import { IDENTITY } from '../../../src/base/geometry/matrix.js';
import { Z_AXIS } from '../../../src/base/geometry/vector.js';
import type { TextLine } from '../../../src/text/layout/body.js';
import { repaired } from '../../../src/text/layout/mojibake.js';
import { drawTextLine, layOutTextLine } from '../../../src/text/layout/text-line.js';
import { rounded, withText } from '../../support/text.js';

const point = (x: number, y: number) => ({ x, y, z: 0 });

/** In txt, "HH" is 10/6 of its height wide, and descenders reach a third of it. */
const LINE: TextLine = {
  text: 'HH',
  style: 'Standard',
  position: point(1, 2),
  alignmentPoint: point(21, 2),
  height: 6,
  rotation: 0,
  widthFactor: 1,
  oblique: 0,
  backward: false,
  upsideDown: false,
  horizontalAlignment: 0,
  verticalAlignment: 0,
  normal: Z_AXIS,
};

async function matrixOf(changes: Partial<TextLine>, font = 'txt') {
  const { result } = await withText({ style: { font } }, (context) => layOutTextLine(context, { ...LINE, ...changes }));
  return rounded(result.matrix);
}

describe('single-line text', () => {
  it.each<[string, Partial<TextLine>, number[]]>([
    ['left', {}, [6, 0, 0, 6, 1, 2]],
    ['centre', { horizontalAlignment: 1 }, [6, 0, 0, 6, 16, 2]],
    ['top right', { horizontalAlignment: 2, verticalAlignment: 3 }, [6, 0, 0, 6, 11, -4]],
    ['middle left', { verticalAlignment: 2 }, [6, 0, 0, 6, 21, -1]],
    ['bottom left', { verticalAlignment: 1 }, [6, 0, 0, 6, 21, 4]],
    ['middle, by its ink', { horizontalAlignment: 4, text: '..' }, [6, 0, 0, 6, 20, 2 - 1 / 7]],
    ['aligned', { horizontalAlignment: 3, alignmentPoint: point(1, 22) }, [0, 12, -12, 0, 1, 2]],
    ['fit', { horizontalAlignment: 5, widthFactor: 0.3 }, [12, 0, 0, 6, 1, 2]],
    ['fit to no length', { horizontalAlignment: 5, alignmentPoint: point(1, 2) }, [6, 0, 0, 6, 1, 2]],
    ['right, with no second point', { horizontalAlignment: 2, alignmentPoint: undefined }, [6, 0, 0, 6, -9, 2]],
    ['right, with a space at its end', { horizontalAlignment: 2, text: 'H ' }, [6, 0, 0, 6, 9, 2]],
    ['narrow and oblique', { widthFactor: 0.5, oblique: Math.PI / 4 }, [3, 0, 6, 6, 1, 2]],
    ['backward and right', { backward: true, horizontalAlignment: 2 }, [-6, 0, 0, 6, 31, 2]],
    ['upside down and top', { upsideDown: true, verticalAlignment: 3 }, [6, 0, 0, -6, 21, 8]],
    ['turned and centred', { rotation: Math.PI / 2, horizontalAlignment: 1 }, [0, 6, -6, 0, 21, -3]],
  ])('is placed %s', async (_, changes, expected) => expect(await matrixOf(changes)).toEqual(rounded(expected)));

  it('centres the ink of a stroke font', async () => {
    // In romans, H has its ink from 4 to 18.
    expect((await matrixOf({ text: 'H', height: 21, horizontalAlignment: 1 }, 'romans'))[4]).toBe(21 - 11);
  });

  it('hangs vertical text from its stored start, or else from its middle', async () => {
    const startOf = async (changes: Partial<TextLine>) => {
      const line = { ...LINE, height: 21, horizontalAlignment: 1, ...changes };
      const { result } = await withText({ style: { vertical: true } }, (context) => layOutTextLine(context, line));
      return rounded(result.matrix.slice(4));
    };
    expect([await startOf({}), await startOf({ alignmentPoint: LINE.position })]).toEqual([
      [1, 2],
      [1, 33],
    ]);
  });

  it('fits a font of unknown widths to the start that was stored, if that is credible', async () => {
    // In simplex, "HHH" is 58/21 of its height wide.
    const right = { text: 'HHH', height: 21, horizontalAlignment: 2, position: point(0, 0) };
    expect(await matrixOf({ ...right, alignmentPoint: point(43.5, 0) }, 'other')).toEqual([15.75, 0, 0, 21, 0, 0]);
    expect((await matrixOf({ ...right, alignmentPoint: point(43.5, 0) }, 'simplex'))[0]).toBe(21);
    expect((await matrixOf({ ...right, alignmentPoint: point(43.5, 30) }, 'other'))[0]).toBe(21);
    expect((await matrixOf({ ...right, alignmentPoint: point(500, 0) }, 'other'))[0]).toBe(21);
  });

  it.each([
    ['%%c10%%P0.1 45%%D', '⌀10±0.1 45°'],
    ['50%%% %%065%%66', '50% AB'],
    ['%%uunder%%U %%oover', 'under over'],
    ['%%%%uA', '%%uA'],
    ['a^ 2 x^2 100%% sure', 'a^2 x^2 100%% sure'],
  ])('reads %s as %s', (text, expected) => expect(plainTextLine(text)).toBe(expected));

  it.each([
    ['¼¼Êõ 12', 936, '技术 12'],
    ['¼¼Êõ 12', 1252, '¼¼Êõ 12'],
    ['45°±1', 936, '45°±1'],
    ['Größe', 936, 'Größe'],
    ['ÄÖÜ', 936, 'ÄÖÜ'],
  ])('takes %s in code page %i for %s', async (text, codePage, expected) => {
    const { result, warnings } = await withText({ codePage }, (context) => repaired(context, text));
    expect([result, warnings.length]).toEqual([expected, text === expected ? 0 : 1]);
  });

  it('underlines and overlines between the toggles', async () => {
    const { scene } = await withText({}, (context) =>
      drawTextLine(context, { ...LINE, text: 'H%%uH%%u%%oH' }, 0, IDENTITY),
    );
    expect(rounded(scene.data.subarray(-8))).toEqual([7, 0.8, 11, 0.8, 13, 9.2, 17, 9.2]);
  });
});
