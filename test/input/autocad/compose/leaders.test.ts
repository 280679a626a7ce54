import { describe, expect, it } from 'vitest';
import { render } from 'whiteprint';
import { leaderParts, multiLeaderParts, toleranceParts } from '../../../../src/input/autocad/compose/parts/index.js';
import type { Insert } from '../../../../src/input/autocad/model/entities.js';
import { describePart, roundStyle, takenApart } from '../../../support/annotations.js';
import { dxf, type DxfParts, type Groups } from '../../../support/dxf.js';
import { rounded } from '../../../support/scene.js';

describe('LEADER', () => {
  const leader = async (groups: Groups, style: Groups = []) =>
    (await takenApart({ tables: [roundStyle(style)], entities: [['LEADER', 3, 'S', ...groups]] }, leaderParts)).map(
      describePart,
    );
  const bent = [10, [0, 0], 10, [0, 10], 10, [-2, 10]];

  it('starts at the back of its arrowhead', async () => {
    expect(await leader(bent)).toEqual(['arrow 0,0 from 0,2', 'line 0,2 0,10', 'line 0,10 -2,10']);
  });

  it('has no arrowhead if told so, or if the first segment is shorter than two', async () => {
    expect((await leader([71, 0, ...bent]))[0]).toBe('line 0,0 0,10');
    expect(await leader([10, [0, 0], 10, [0, 3.9]])).toEqual(['line 0,0 0,3.9']);
  });

  it('runs on under text that stands above it', async () => {
    expect(await leader([73, 0, 74, 0, 41, 20, ...bent], [77, 1])).toContain('line -2,10 -23,10');
  });

  it('keeps the hook of a spline straight', async () => {
    expect(await leader([72, 1, 73, 0, ...bent])).toEqual(['line 0,10 -2,10', 'arrow 0,0 from 0,2', 'SPLINE']);
  });
});

const landingWith = (line: Groups) => [
  302,
  'LEADER{',
  10,
  [10, 10],
  11,
  [1, 0],
  40,
  3,
  304,
  'LEADER_LINE{',
  10,
  [10, 0],
  ...line,
  305,
  '}',
  303,
  '}',
];

describe('MULTILEADER', () => {
  const text = (attachment: number) => [41, 2, 174, attachment, 290, 1, 304, 'NOTE', 12, [14, 13], 171, 1];
  const apart = (content: Groups, own: Groups = [], line: Groups = [], file: DxfParts = {}) => {
    const entity = [
      'MULTILEADER',
      300,
      'CONTEXT_DATA{',
      140,
      2,
      145,
      1,
      ...content,
      ...landingWith(line),
      301,
      '}',
      291,
      1,
      ...own,
    ] as const;
    return takenApart({ ...file, entities: [entity] }, multiLeaderParts);
  };
  const described = async (...all: Parameters<typeof apart>) => (await apart(...all)).map(describePart);

  it('joins its line, its dogleg and its text', async () => {
    expect(await described(text(1))).toEqual([
      'text NOTE 14,13 @0',
      'arrow 10,0 from 10,2',
      'line 10,2 10,10',
      'line 10,10 13,10',
    ]);
  });

  it('underlines or frames the text', async () => {
    expect(await described(text(6))).toContain('line 13,10 22,10');
    expect(await described(text(1), [292, 1])).toContain('polyline 13,10,23,10,23,14,13,14');
  });

  it('leaves out breaks', async () => {
    const parts = await described(text(1), [], [11, [10, 4], 12, [10, 6]]);
    expect(parts.slice(2, 4)).toEqual(['line 10,2 10,4', 'line 10,6 10,10']);
  });

  it('places a block, and fills in its attributes', async () => {
    const file: DxfParts = {
      tables: [['BLOCK_RECORD', 5, 'B1', 2, 'TAG']],
      blocks: [{ name: 'TAG', entities: [['ATTDEF', 5, 'A1', 10, [1, 0], 40, 1, 1, '?', 2, 'N']] }],
    };
    const block = [296, 1, 341, 'B1', 15, [20, 10], 16, [3, 3, 3], 46, Math.PI / 2];
    const [insert] = await apart(block, [330, 'A1', 302, '7'], [], file);
    const [{ text: value, position, height }] = (insert as Insert).attributes;
    expect(describePart(insert)).toBe('insert TAG 20,10 @90 x3');
    expect([value, ...rounded([position.x, position.y, height])]).toEqual(['7', 20, 13, 3]);
  });
});

describe('TOLERANCE', () => {
  it('frames the cells that hold something, row under row', async () => {
    const entities = [['TOLERANCE', 3, 'S', 10, [0, 0], 1, '{\\Fgdt;j}%%v%%v0.1%%v^JA'] as const];
    expect((await takenApart({ tables: [roundStyle()], entities }, toleranceParts)).map(describePart)).toEqual([
      'text j 2,0 @0',
      'line 4,-2 4,2',
      'text 0.1 8,0 @0',
      'polyline 0,-2,12,-2,12,2,0,2',
      'text A 2,-4 @0',
      'polyline 0,-6,4,-6,4,-2,0,-2',
    ]);
  });
});

it('counts a missing font once for the text of a MULTILEADER', async () => {
  const content = [41, 2, 174, 3, 290, 1, 304, '\\Fnowhere;NOTE', 12, [14, 13], 171, 1];
  const file = dxf({ entities: [['MULTILEADER', 300, 'CONTEXT_DATA{', ...content, ...landingWith([]), 301, '}']] });
  const { warnings } = await render(file, { size: 64, workers: 0 });
  expect(warnings.map(({ code, count }) => [code, count])).toEqual([['missing-font', 1]]);
});
