import { describe, expect, it } from 'vitest';
import { Path, render, Sketch } from 'whiteprint';
import { dxf } from '../support/dxf.js';
import { bytesOf } from '../support/text.js';

const draw = (input, options = {}) => render(input, { format: 'raw', size: 200, workers: 0, ...options });
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const samePixels = (a, b) => Buffer.from(a.data).equals(b.data);

const line = new Path().moveTo(0, 0).lineTo(100, 30);
const square = new Path().rectangle(0, 0, 100, 100);
const hatch = (name: string) =>
  [
    'HATCH',
    2,
    name,
    70,
    0,
    91,
    1,
    92,
    2,
    72,
    0,
    73,
    1,
    93,
    4,
    10,
    [0, 0],
    10,
    [100, 0],
    10,
    [100, 100],
    10,
    [0, 100],
    97,
    0,
    75,
    0,
    76,
    1,
    52,
    30,
    41,
    2,
    77,
    0,
    78,
    0,
  ] as const;

describe('a linetype that is only named', () => {
  const files = { 'acad.lin': bytesOf('*MINE\nA,1,-1'), 'acadiso.lin': bytesOf('*MINE\nA,10,-5') };

  it('comes from the file for its units', async () => {
    const named = await draw(new Sketch().stroke(line, { linetype: 'mine', linetypeScale: 2 }), { files });
    expect(samePixels(named, await draw(new Sketch().stroke(line, { dash: [20, -10] })))).toBe(true);
    const inches = await draw(new Sketch({ units: 'inches' }).stroke(line, { linetype: 'mine' }), { files });
    expect(samePixels(inches, await draw(new Sketch().stroke(line, { dash: [1, -1] })))).toBe(true);
  });

  it('may be a stock one', async () => {
    const stock = await draw(new Sketch().stroke(line, { linetype: 'HIDDENX2' }));
    expect(samePixels(stock, await draw(new Sketch().stroke(line, { dash: [12.7, -6.35] })))).toBe(true);
  });

  it('is reported in a drawing, unless a file defines it', async () => {
    const drawing = (name: string) => dxf({ entities: [['LINE', 6, name, 10, [0, 0], 11, [100, 30]]] });
    const broken = { 'a.lin': bytesOf('*BROKEN\nA,?\n*OTHER\nA,1,-1') };
    expect(codesOf(await draw(drawing('Mine'), { files }))).toEqual([]);
    expect(codesOf(await draw(drawing('Center'), { files: broken }))).toEqual(['stock-definition']);
    expect(codesOf(await draw(drawing('Broken'), { files: broken }))).toEqual(['bad-definition', 'missing-linetype']);
  });
});

describe('a hatch pattern that is only named', () => {
  it('is turned and scaled, in a drawing and in a sketch', async () => {
    const files = { 'all.pat': bytesOf('*MINE\n0,0,0,0,1'), 'Mine.PAT': bytesOf('*MINE\n15,0,0,0,4') };
    const expected = await draw(new Sketch().hatch(square, { angle: 45, spacing: 8 }));
    const sketched = await draw(new Sketch().hatch(square, { pattern: 'mine', angle: 30, scale: 2 }), { files });
    const drawn = await draw(dxf({ entities: [hatch('mine')] }), { files });
    expect([samePixels(sketched, expected), samePixels(drawn, expected), codesOf(drawn)]).toEqual([true, true, []]);
  });

  it('may be a stock one', async () => {
    const stock = await draw(new Sketch().hatch(square, { pattern: 'ANSI31' }));
    expect(samePixels(stock, await draw(new Sketch().hatch(square, { angle: 45, spacing: 3.175 })))).toBe(true);
    expect(codesOf(await draw(dxf({ entities: [hatch('ansi31')] })))).toEqual(['stock-definition']);
    expect(codesOf(await draw(new Sketch().hatch(square, { pattern: 'none' })))).toEqual(['missing-pattern']);
  });
});
