import { describe, expect, it } from 'vitest';
import { readLinetypes } from '../../src/assets/definitions/lin.js';
import { placePattern, readPatterns } from '../../src/assets/definitions/pat.js';
import { sourceLines } from '../../src/base/text-file.js';
import { Warnings } from '../../src/base/warnings.js';
import { bytesOf, rounded } from '../support/text.js';

const linetypeOf = (pattern: string) => readLinetypes(bytesOf(`*T,a, b\n${pattern}`), new Warnings())[0];

describe('LIN files', () => {
  it('give dashes, gaps and dots', () => {
    const { name, description, elements } = linetypeOf('A, .5, -2.5e-1,0 ,\n -.25 ; the end');
    expect([name, description, elements.map(({ length }) => length)]).toEqual(['T', 'a, b', [0.5, -0.25, 0, -0.25]]);
  });

  it('allow any character in quoted text', () => {
    expect(linetypeOf('A,1,["],;"",STANDARD,S=2],-1').elements[0].mark).toMatchObject({ text: '],;"', scale: 2 });
  });

  it.each(['90', '90d', '100g', '1.57079633R'])('read the angle %s', (angle) => {
    expect(linetypeOf(`A,1,[X,x.shx,r=${angle}]`).elements[0].mark!.rotation).toBeCloseTo(Math.PI / 2, 6);
  });

  it('keep two marks at one place without adding a dot', () => {
    const { elements } = linetypeOf('A,1,[X,x.shx],[Y,x.shx],-1');
    expect(elements.map(({ length, mark }) => [Math.sign(length), mark?.shape])).toEqual([
      [1, 'X'],
      [-1, 'Y'],
      [-1, undefined],
    ]);
    expect(elements[1].length).toBeCloseTo(0, 9);
  });

  it('lose only a faulty definition, and name its line', () => {
    const warnings = new Warnings();
    const linetypes = readLinetypes(bytesOf('*BAD\n\nA,1,oops\n*EMPTY\n*GOOD\nA,1,-1'), warnings);
    expect(linetypes.map(({ name }) => name)).toEqual(['GOOD']);
    expect(warnings.list().map(({ subject }) => subject)).toEqual([
      'BAD: "oops" in line 3 is not a number',
      'EMPTY: it has no values',
    ]);
  });
});

describe('PAT files', () => {
  const [pattern] = readPatterns(bytesOf('*P\n;%TYPE=MODEL\n90,\t1,2, 3,4, 5,-6, ; bricks'), new Warnings());
  const numbersOf = ({ angle, base, offset, dashes }: (typeof pattern.lines)[0]) =>
    rounded([angle, base.x, base.y, offset.x, offset.y, ...dashes]);

  it('give the offset along and across the line', () => {
    expect(numbersOf(pattern.lines[0])).toEqual(rounded([Math.PI / 2, 1, 2, -4, 3, 5, -6]));
  });

  it('are turned and scaled as a whole', () => {
    expect(numbersOf(placePattern(pattern.lines, Math.PI / 2, 2)[0])).toEqual(
      rounded([Math.PI, -4, 2, -6, -8, 10, -12]),
    );
  });
});

describe('the code page of a definition file', () => {
  it.each([
    ['Clôture légère', '436cf474757265206ce967e87265'],
    ['Größe', '4772f6df65'],
    ['Газопровод', 'c3e0e7eeeff0eee2eee4'],
    ['ограды 474', 'eee3f0e0e4fb20343734'],
    ['["В"]', '5b22c2225d'],
    ['ガス管', '834b83588ac7'],
    ['给水管道', 'b8f8cbaeb9dcb5c0'],
    ['가스 배관선', 'b0a1bdba20b9e8b0fcbcb1'],
    ['給水管道', 'b5b9a4f4badeb944'],
  ])('is guessed for %s', (text, hex) => expect(sourceLines(Buffer.from(hex, 'hex'))[0].text).toBe(text));

  it('can be stated', () => {
    expect(sourceLines(Uint8Array.of(0xe1), 'windows-1253')[0].text).toBe('α');
  });
});
