/** Tables that have no block, and are laid out from their cells. */
import { expect, it } from 'vitest';
import { extractText } from 'whiteprint';
import { dxf, type Groups } from '../../../support/dxf.js';
import { rounded } from '../../../support/scene.js';

/** Three rows of 10 and two columns of 20. The first column of the first two rows is one cell. */
async function textsOf(overrides: Groups, style: Groups = [], reference: Groups = []) {
  const cells = ['A', 'B', '', 'C', 'D', 'E'].flatMap((text, i) => [171, 1, 175, 1, 176, i === 0 ? 2 : 1, 1, text]);
  const sizes = [141, 10, 141, 10, 141, 10, 142, 20, 142, 20];
  const head = [100, 'AcDbBlockReference', ...reference, 100, 'AcDbTable', 280, 0, 342, 'A', 91, 3, 92, 2];
  const input = dxf({
    entities: [['ACAD_TABLE', ...head, ...overrides, ...sizes, ...cells]],
    objects: [['TABLESTYLE', 5, 'A', ...style]],
  });
  const { texts } = await extractText(input, { workers: 0, systemFonts: false });
  return Object.fromEntries(texts.map(({ text, x, y, height }) => [text, { x: rounded(x), y: rounded(y), height }]));
}

it.each([
  ['the table', [93, 4, 70, 1], [70, 0], 1],
  ['its style', [], [70, 1], 1],
  ['the table against its style', [93, 4, 70, 0], [70, 1], -1],
])('takes the flow direction from %s', async (_, overrides, style, sign) => {
  expect(await textsOf(overrides, style)).toMatchObject({
    A: { x: 10, y: 10 * sign },
    B: { x: 30, y: 5 * sign },
    C: { x: 30, y: 15 * sign },
    D: { x: 10, y: 25 * sign },
  });
});

it('does not take the columns and the scale of its block reference for overrides', async () => {
  expect(await textsOf([], [40, 1, 41, 2, 7, '', 170, 1], [70, 1, 41, 3])).toMatchObject({ D: { x: 1, y: -22 } });
});

/** For the data, the title and the header. */
const ROW_STYLES = [1, 3, 2].flatMap((height) => [7, '', 140, height]);

it.each([
  ['nothing', [], [3, 2, 1]],
  ['the title', [93, 1, 280, 1], [2, 1, 1]],
  ['the header', [93, 2, 281, 1], [3, 1, 1]],
  ['the text heights of the title and the data', [93, 0x500000, 140, 5, 140, 4], [5, 2, 4]],
])('sets its rows when the table overrides %s', async (_, overrides, heights) => {
  const { B, C, E } = await textsOf(overrides, [280, 0, 281, 0, ...ROW_STYLES]);
  expect([B.height, C.height, E.height]).toEqual(heights);
});
