import { expect, it } from 'vitest';
import { drawSymbol } from 'whiteprint/symbols';
import { extentsOf, failureOf, pictureOf, printed, warningsOf } from '../../support/symbols.js';

const files = {
  'lib/g_bar.sym': 'par long; par wide = 0.5\nla long, 0; lr 0, wide\nreturn long * wide',
  'g/fact.sym': 'par n\nif n < 2; return 1; endif\nreturn n * call fact(n - 1)',
  'peek.sym': 'dprint nout("", shared) + nout("", own); set shared = 7',
};
const SYM = { language: 'sym', files } as const;

it.each([
  ['2 + 3 * 4 mod 5', '4'],
  ['not 1 = 2 and 2 ≤ 3 or 0', '1'],
  ['int(0.3 / 0.1) + nint(0.3 / 0.1) / 10', '2.3'],
  ['roundup(-3.2) * sign(-1, 2)', '8'],
  ['atan2(1, 1) * 4 / π', '1'],
  ['(4 in set(1, 3:5)) + (set(1, 2) + set(3) - set(1) = set(2:3))', '2'],
  ['if((0, 1 / 0), (true, 6)) + select("b", ("a", 1), ("b", 20)) + case(1, 0, 300) + case(5, 1)', '326'],
  [`'it''s' + trim("  a ") + substr("abcd", 1, 2)`, "it'sabc"],
  [
    'nout("4", 12.6) + nout("uz3", -7) + nout("F6.2", 1.5) + nout("X2", 2.50) + nout("L3", 1) + nout("R16", 255)',
    '  13007  1.502.51  FF',
  ],
  ['joinArray(["a", 2], "-")', 'a-2'],
  ['call g_fact(5) + call g_bar(4)', '122'],
])('evaluates %s', async (expression, result) => {
  expect(await printed(`dprint ${expression} % a comment`, SYM)).toEqual([result]);
});

it('has arrays, objects and loops', async () => {
  const script = `set t = [[1, 2], {x: 3,\n "Y": 4}]; set t[1].x = t[0][1]; set t[3] = splitString("a,b,c", ",", parts)
    set i = 0
    do
      set i = i + 1
    while i < parts.length
      if i = 1; dprint parts[i]; elsif i = 2; dprint t[1]["x"] + t[1].y; else; dprint "no"; endif
    enddo
    dprint t.length + t[3]`;
  expect(await printed(script, SYM)).toEqual(['b', '6', '7']);
});

it('shows called symbols only what cset made', async () => {
  expect(await printed('cset shared = 1; set own = 2; call peek; dprint shared', SYM)).toEqual(['10', '7']);
});

it.each([
  ['ma 1, 1; lr 2, 0; la 0, 3, 9', [0, 1, 3, 3]],
  ['ma 2, 0; arc 1, 90, 0; lr 0, -1', [2, -1, 3, 1]],
  ['ma 1, 1; translate 5, 5; scale 2, 1; circle 1', [-1, 0, 3, 2]],
  ['push; rotate 90; ma 1, 0; pop; lr 1, 0', [0, 1, 1, 1]],
  ['rotate 90; ma 1, 0; set which = "g_bar"; call :which(2); lr 1, 0', [-0.5, 1, 0, 4]],
  ['draw; pt (0, -1); pt 1, 0; pt 0, 1; pt -1, 0 (0, -1); enddraw', [-1, 0, 1, 1]],
  ['DrawType 24, 7\nif DrawType = 7; la 1, 1; else; la 2, 2; endif', [0, 0, 1, 1]],
])('draws %s', async (script, extents) => {
  expect(await extentsOf(script, SYM)).toEqual(extents);
});

it('fills polygons and Bézier curves in their colours', async () => {
  const script = `polygon fill nostroke; pt 0,0; pt 2,0; pt 2,1; endpolygon
    push; fillcolor rgb(65535, 0, 0)
    bezier fill stroke=false; pt 0,2; pt 0,3; pt 2,3; pt 2,2; endbezier
    pop`;
  const { area, rgb } = await pictureOf(script, [-1, -1, 5], SYM);
  expect(area).toBeCloseTo(1 + 1.2, 1);
  expect([rgb(1.8, 0.3), rgb(1, 2.3)]).toEqual([
    [0, 0, 0],
    [255, 0, 0],
  ]);
});

it('sets text at the pen', async () => {
  const [left, bottom, right, top] = (await extentsOf('txwsize 1; ma 5, 1; -"H" + "H"', SYM))!;
  expect([(left + right) / 2, bottom, top].map((value) => value.toFixed(1))).toEqual(['5.0', '1.0', '1.7']);
  expect((await extentsOf('txwsize 1; charup -1, 0; >"HHH"', SYM))![3]).toBeLessThanOrEqual(0);
});

it('declares parameters', async () => {
  const script = `DrawType 1\npar b 'Width' = 0.6\npar n int = 2\npar side "Side" enum ('Left', 'Right' = 5, 'Both')\npar free\ndprint b * n + side + free`;
  const { parameters, printed, warnings } = await drawSymbol(script, { ...SYM, param: { side: 'both' } });
  expect(parameters.map(({ name, type, value }) => `${name} ${type} ${value}`)).toEqual([
    'b real 0.6',
    'n int 2',
    'side enum 0',
    'free real 0',
  ]);
  expect([printed, warnings[0].message]).toEqual([['7.2'], 'no value was given for free; took 0']);
});

it('reports faults, and what it leaves out', async () => {
  expect(await failureOf('ma 0, 0\nla "a" + 2, 0', SYM)).toBe(
    'script-error symbol.sym:2: expected a number, but got the text "a"',
  );
  expect(await failureOf('DrawType 15, 24\nla 1, 1', SYM)).toBe('nothing-to-draw DrawType 15, 24 is not drawn in 2D');
  expect(await warningsOf('mpoint 0, 0\nimage "logo"\ncall g_none(1)', SYM)).toEqual([
    'unsupported-entity image at symbol.sym:2 x1',
    'missing-macro g_none at symbol.sym:3 x1',
  ]);
});
