import { expect, it } from 'vitest';
import { extentsOf, failureOf, pictureOf, warningsOf } from '../../support/symbols.js';

const mlc = (param = {}) => ({ language: 'mlc', param }) as const;

it.each([
  ['LINE 1,2,3,4;', [1, 2, 3, 4]],
  ['"LINE_R 0,0,9,\n-2*cnq,(1+2)*3,9; "', [8, 20, 10, 29]],
  ['LINE_D;', [0, 0, 10, 20]],
  ['CIRCLE_D;', [6, 16, 14, 24]],
  ['CIRCLE 0,0,7,2; MARK_R 1,1', [-2, -2, 11, 21]],
  ['RECT_R 0,0,5,2,3; ELLIPSE 0,0,4,2;', [0, 0, 12, 23]],
  ['ARC 1,0,-1,0,0,0,CCW;', [-1, 0, 1, 1]],
  ['ARC 1,0,0,-1,0,5,0,0,CW;', [-1, -1, 1, 0]],
  ["ARC_R 0,-1,0,1,0,0,'O';", [9, 19, 10, 21]],
  ['ARC_XZ 0,-1,3,0,1,3,0,0,CCW;', [0, 3, 1, 3]],
  ['ARC_YZ 0,-1,3,0,1,3,0,0,CW;', [3, -1, 3, 0]],
  ['ARC3D 2,0,0,0,2,0,0,0,0,CW;', [-2, -2, 2, 2]],
  ['ARC_3P 0,0,0,4,-2,0,8,0,0,CW;', [0, -2, 8, 0]],
  ['ARC3P 5,0,0,0,3,4,-5,0,0,CW;', [-5, 0, 5, 3]],
])('draws %j', async (script, extents) => {
  expect(await extentsOf(script, mlc({ QX: 10, qy: 20 }))).toEqual(extents);
});

it.each(['IF side,=,1', 'IF side>=,1', 'IF side!=0', 'IF side'])('follows %s', async (condition) => {
  const script = `${condition}; LINE 0,0,1,1; ELSE; LINE 0,0,2,2; ENDIF;`;
  expect([await extentsOf(script, mlc({ side: 1 })), await extentsOf(script, mlc())]).toEqual([
    [0, 0, 1, 1],
    [0, 0, 2, 2],
  ]);
});

it('fills with the brush once there is one, and shows a mark', async () => {
  const { rgb, inked } = await pictureOf(
    'PEN BLUE; RECT 0,0,2,2; BRUSH GREEN; CIRCLE 5,1,1; MARK 3.01,5.01;',
    [-1, -1, 8],
    mlc(),
  );
  expect([rgb(1, 1), rgb(5, 1), inked(3, 5)]).toEqual([[255, 255, 255], [0, 128, 0], true]);
});

it('reports faults, and what it lacks', async () => {
  expect(await failureOf('PEN RED;\nLINE 1,2,3;', mlc())).toBe(
    'script-error symbol.mlc:2: LINE takes 4 or 6 values, not 3',
  );
  expect(await warningsOf('CIRCLE 0,0,size;\nSTAR 1;', mlc())).toEqual([
    'unset-parameter size x1',
    'unsupported-entity STAR at symbol.mlc:2 x1',
  ]);
});
