import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { open, type OpenOptions } from 'whiteprint';
import { sharedPath } from '../../bench/support/shared.js';
import { extentsOf, pictureOf, printed } from '../support/symbols.js';

/** Lines of a manual, without the fences and tags of its layout. */
function manual(number: string, first: number, last = first) {
  const file = readdirSync(sharedPath('manuals')).find((name) => name.startsWith(number))!;
  const lines = readFileSync(sharedPath('manuals', file), 'utf8').split('\n');
  return lines
    .slice(first - 1, last)
    .join('\n')
    .replace(/```|<\/?pre>/g, '');
}

const SYM = { language: 'sym' } as const;

describe('the examples of the manuals', () => {
  it('004: a circle of four Bézier curves', async () => {
    const script = manual('004', 294, 319);
    const options = { ...SYM, param: { r: 2 } };
    expect(await extentsOf(script, options)).toEqual([-2, -2, 2, 2]);
    // Its outline adds half a pixel all round.
    expect((await pictureOf(script, [-2.5, -2.5, 5], options)).area / (Math.PI * (2 + 5 / 800) ** 2)).toBeCloseTo(1, 2);
  });

  it('004: arrays and objects', async () => {
    const script = `${manual('004', 787, 800)}\ndprint s[2].x; dprint alder.ole; dprint texts.length; dprint texts[1][2]`;
    expect(await printed(script, SYM)).toEqual(['7', '23', '3', 'cc']);
  });

  // Line 184 is left out: it has decimal commas, which the same page rules out in symbols.
  it.each([
    [182, {}, 2],
    [183, {}, 2],
    [185, {}, 3],
    [201, { nettoMengde: 1.9 }, 10],
    [201, { nettoMengde: 2 }, 5],
    [202, { bredde: 0.03 }, 2],
    [202, { bredde: 0.036 }, 4],
    [202, { bredde: 0.048 }, 6],
    [204, { treslag: 2 }, 10],
    [204, { treslag: 4 }, 15],
    [204, { treslag: 3 }, 5],
    [205, { impregnert: 1 }, 5],
    [205, { impregnert: -1 }, 0],
  ])('005: line %i with %j is %i', async (line, param, answer) => {
    const [expression] = /\w+\(.*?\)(?= )/.exec(manual('005', line))!;
    expect(await printed(`dprint ${expression}`, { ...SYM, param })).toEqual([String(answer)]);
  });

  it('006: the sizes of arrays', async () => {
    expect((await printed(manual('006', 345, 368))).map((line) => line.at(-1))).toEqual(['3', '5', '6', '0']);
  });

  it('006: the sum of the odd numbers', async () => {
    expect(await printed(manual('006', 526, 545))).toEqual(['sum = 2500']);
  });

  it('006: a line, its rectangle and the circle in it', async () => {
    const param = { x1: 1, y1: 1, x2: 5, y2: 3 };
    const { inked } = await pictureOf(manual('006', 1970, 1974), [0, 0, 6], { param });
    expect([inked(3, 2), inked(5, 2), inked(2, 2), inked(1.5, 2)]).toEqual([true, true, true, false]);
  });

  it.each([
    ['a bush', 2515, {}, [-8, -8, 8, 8]],
    ['an arc', 2530, { QXP: 10, QX: -10, WISE: 1 }, [-10, 0, 10, 10]],
    ['a hinge', 2687, { QX: 100 }, [78, -16, 122, 12]],
    ['a drawer guide', 2731, { chkdxx: 1 }, [-25, -25, 25, 325]],
    ['its other hand', 2731, { chkdxx: 0 }, [-25, -25, 10, 325]],
  ])('019: %s', async (_, line, param, extents) => {
    const [description] = /"PEN[^"]*"/.exec(manual('019', line))!;
    expect(await extentsOf(description, { language: 'mlc', param })).toEqual(extents);
  });
});

describe('real library parts', () => {
  const SAG = 0.5 / 6.5;

  // The extents are worked out from the scripts.
  it.each<[string, OpenOptions['param'], number[]]>([
    ['Polygon', {}, [-0.25, -0.433, 0.5, 0.433]],
    ['Polygon', { A: 4, n_vertices: 4 }, [-2, -2, 2, 2]],
    ['Faltmarker', {}, [0.105, 0.003, 0.21, 0.294]],
    ['Faltmarker', { A: 1.189, B: 0.841, b_division: 1 }, [0, 0, 1.189, 0.841]],
    ['Spannrichtung', {}, [0, 0, 2, 2]],
    ['Spannrichtung', { A: 5, i_symbol_styles: 2, b_dynamicArrows: 0, lengthArrows: 1 }, [0, -0.5, 5, 0.5]],
    ['Verkuerzer', {}, [-0.005, -0.2, 1.005, 0.2]],
    ['Verkuerzer', { b_fill_over: 0, b_side_lines: 0 }, [0, -SAG, 1, SAG]],
    ['Isokorb', {}, [0, -0.362, 0.7, 0.57]],
    ['Isokorb', { A: 0.5, rebarTopDist: 1 }, [0, -0.262, 0.5, 1.12]],
    ['Gartenstuhl', {}, [0.01, 0.003, 0.555, 0.553]],
  ])('%s with %j', async (name, param, extents) => {
    const { info, close } = await open(sharedPath('corpus/gdl', `runxel__${name}`), { param });
    await close();
    expect(info.extents).toEqual(extents.map((value) => expect.closeTo(value, 2)));
    expect(info.warnings).toEqual([]);
  });
});
