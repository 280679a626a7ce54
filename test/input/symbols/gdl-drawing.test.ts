import { expect, it } from 'vitest';
import { render } from 'whiteprint';
import { drawSymbol } from 'whiteprint/symbols';
import { extentsOf, pictureOf, printed } from '../../support/symbols.js';

const SOLID = 'define solid_fill "ink" : set fill "ink"\n';
const WINDOW = [-1, -1, 8];

it.each([
  ['add2 1, 2 : rot2 90 : mul2 2, 3 : rect2 0, 0, 1, 1', [-2, 2, 1, 4]],
  ['mul2 2, 1 : circle2 1, 0, 1', [0, -1, 4, 1]],
  ['arc2 0, 0, 1, 270, 0', [0, -1, 1, 0]],
  ['mul2 -1, 1 : arc2 0, 0, 1, 0, 90', [-1, 0, 0, 1]],
  ['arc2 0, 0, 1, 0, 360', [-1, -1, 1, 1]],
  ['add2 1, 0 : add2 2, 0 : add2 4, 0 : del 1 : line2 0, 0, 0, 1', [3, 0, 3, 1]],
  ['add2 1, 0 : add2 2, 0 : add2 4, 0 : del 2, 1 : line2 0, 0, 0, 1', [4, 0, 4, 1]],
  ['add2 1, 0 : add2 2, 0 : add2 4, 0 : del -1, 3 : line2 0, 0, 0, 1', [5, 0, 5, 1]],
  ['add2 1, 0 : del 9 : line2 0, 0, 0, 1', [0, 0, 0, 1]],
  ['spline2a 2, 0, 0, 0, 90, 0, 4, 2, 0, 270, 4, 0', [0, 0, 2, 3]],
  ['spline2 2, 0, 0, 0, 90, 3, 0, 270', [0, 0, 3, 0.75]],
  ['spline2 4, 3, 1, 0, 0, 0, 1, 0, -1, 0, 0, 0, -1, 0', [-1, -1, 1, 1]],
])('places %s', async (script, extents) => {
  expect(await extentsOf(script)).toEqual(extents);
});

it.each([
  ['relative steps', '0,0,1, 3,0,101, 2,90,201, 1,0,301, 0,3,1, 9,9,700', 9],
  ['a tangential arc to a point', '0,0,1, 3,0,1, 3,2,1001, 0,2,1', 6 + Math.PI / 2],
  ['an arc by radius and angle', '0,0,1, 3,0,1, 1,180,2001, 0,2,1', 6 + Math.PI / 2],
  ['a clockwise one', '0,2,1, 3,2,1, 1,-180,2001, 0,0,1', 6 + Math.PI / 2],
  ['half a circle to a radius', '0,2,1, 3,2,1, 3,1,900, 3,-5,3001, 0,0,1', 6 + Math.PI / 2],
  ['the short way to a radius', '0,0,1, 0,2,1, 0,0,900, 1,0,3001', Math.PI],
  ['an arc about a centre', '0,0,1, 3,0,1, 3,1,900, 0,-180,4001, 0,2,1', 6 - Math.PI / 2],
  ['a set tangent', '0,0,600, 0,1,800, 4,0,1001', 2 * Math.PI],
  [
    'holes',
    '0,0,1, 6,0,1, 6,6,1, 0,6,1, 0,0,-1, 1,1,1, 2,1,1, 2,2,1, 1,2,1, 1,1,-1, 4,4,900, 1,360,4001',
    35 - Math.PI,
  ],
])('fills a polygon with %s', async (_, nodes, area) => {
  const picture = await pictureOf(`${SOLID}put ${nodes} : poly2_ nsp / 3, 2, get(nsp)`, WINDOW);
  expect(picture.area / area).toBeCloseTo(1, 2);
});

it.each([
  'poly2_a 3, 2, 1',
  'poly2_b 3, 2, 1, 0',
  'poly2_b{2} 3, 2, 1, 0, 0, 0, 0',
  'poly2_b{3} 3, 2, 1, 0, 0, 0, 1, 0, 0, 1',
  'poly2_b{4} 3, 2, 1, 0, 0, 0, 1, 0, 0, 1, 0',
  'poly2_b{5} 3, 2, 0, 0, 1, 0, 0, 0, 1, 0, 0, 1, 0',
])('finds the nodes of %s', async (head) => {
  expect((await pictureOf(`${SOLID}${head}, 0,0,1, 4,0,1, 0,3,1`, WINDOW)).area).toBeCloseTo(6, 1);
});

it('draws the edges that the status codes and the frame ask for', async () => {
  const middles = async (script: string) => {
    const { inked } = await pictureOf(script, WINDOW);
    return [inked(2, 0), inked(4, 2), inked(2, 4), inked(0, 2), inked(2, 2)].map(Number).join('');
  };
  expect(await middles('poly2 4, 1, 0,0, 4,0, 4,4, 0,4')).toBe('11100');
  expect(await middles('poly2 4, 7, 0,0, 4,0, 4,4, 0,4')).toBe('11110');
  expect(await middles('poly2_ 4, 5, 0,0,1, 4,0,0, 4,4,33, 0,4,0')).toBe('10100');
});

it('puts fills under lines unless DRAWINDEX says otherwise', async () => {
  const mask = 'poly2_b 3, 2, 1, -1, 0,0,1, 6,0,1, 0,6,1';
  expect((await pictureOf(`line2 0, 1, 6, 1 : ${mask}`, WINDOW)).inked(2, 1)).toBe(true);
  const { inked } = await pictureOf(`drawindex 50 : ${mask} : drawindex 10 : line2 0, 1, 6, 1`, WINDOW);
  expect([inked(2, 1), inked(5.5, 1)]).toEqual([false, true]);
});

it('draws defined patterns in the model, and defined dashes on paper', async () => {
  const script = `define fill "rows" filltypes_mask 1, 0,0,0,0,0,0,0,0, 0.5, 0, 1, 2, 0, 0, 1, 0
    fill ind(fill, "rows") : poly2_a 4, 2, 1, 0,0,1, 4,0,1, 4,4,1, 0,4,1
    define line_type "long" 0.001, 2, 20, 10 : line_type "long" : line2 0, 6, 6, 6`;
  const { inked } = await pictureOf(script, WINDOW);
  expect([0.5, 1, 1.5, 2].map((y) => inked(2, y))).toEqual([true, false, true, false]);
  expect([0.5, 1.5, 3, 4.5].map((x) => inked(x, 6))).toEqual([true, false, true, false]);
});

it('colours by pen, and tints the fills of a project', async () => {
  const square = (x: number, pen: number) =>
    `poly2_b 4, 2, ${pen}, 0, ${x},0,1, ${x + 1},0,1, ${x + 1},1,1, ${x},1,1\n`;
  const { rgb } = await pictureOf(
    `fill 64 : ${square(0, 20)} fill 12 : ${square(2, 1)} fill 65 : ${square(4, 1)}`,
    WINDOW,
  );
  expect([0.5, 2.5, 4.5].map((x) => rgb(x, 0.5))).toEqual([
    [224, 0, 0],
    [191, 191, 191],
    [255, 255, 255],
  ]);
});

it('sets text by its style, its anchor and the scale, as wide as STW says', async () => {
  const script = (anchor: number) =>
    `define style "s" "Arial", 10, ${anchor}, 0 : style "s" : text2 0, 0, "HIH" : print stw("HIH")`;
  const [left, bottom, right, top] = (await extentsOf(script(7)))!;
  expect(top - bottom).toBeCloseTo(1, 2);
  expect(left > 0 && bottom > 0).toBe(true);
  expect(Number(await printed(script(7))) / 10).toBeCloseTo(right + left, 1);
  const mirrored = await extentsOf(`mul2 -1, 1 : ${script(7)}`);
  expect([mirrored![1], mirrored![2] < 0]).toEqual([bottom, true]);
  const [, low, end, high] = (await extentsOf(script(3), { param: { GLOB_SCALE: 50 } }))!;
  expect([(high - low).toFixed(2), end < 0 && high < 0]).toEqual(['0.50', true]);
});

it('measures the built-in font of the default style', async () => {
  const script =
    'define style "s" "Arial", 1, 9, 0 : style "s" : style 0 : text2 0, 0, "illimitable" : print stw("illimitable")';
  const [left, , right] = (await extentsOf(script))!;
  expect(Math.abs(Number(await printed(script)) / 10 - right - left)).toBeLessThan(0.1);
});

it('gives its text as it was written, whatever signs it holds', async () => {
  const { sketch } = await drawSymbol('define style "s" "Arial", 2, 1, 7 : style "s" : text2 0, 0, "5%%d ^A"');
  const { texts } = await render(sketch, { textBoxes: true, size: 100, workers: 0, systemFonts: false });
  expect(texts).toMatchObject([{ text: '5%%d ^A' }]);
});

it('wraps the paragraphs of a text block, and measures it', async () => {
  const script = (width: number) => `define style{2} "s" "Arial", 1, 0
    paragraph "p" 2, 0, 0, 0, 1
      style "s" : pen 3
      "HH HH"
      "\\n" + str(1, 1, 0)
    endparagraph
    textblock "b" ${width}, 2, 0, 1, 1, 0, "p"
    richtext2 0, 0, "b"
    n = request("textblock_info", "b", w, h) + request("height_of_style", "s", line) : print n, round_int(h / line)`;
  expect([await printed(script(0)), await printed(script(3))]).toEqual([['3 2'], ['3 3']]);
  const [left, , right, top] = (await extentsOf(script(3)))!;
  expect([(left + right).toFixed(1).replace('-', ''), right < 1.5, top < 0]).toEqual(['0.0', true, true]);
});
