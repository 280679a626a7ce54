import { describe, expect, it } from 'vitest';
import { DrawingKernel } from '../../../../src/kernel/drawing/kernel.js';
import { scanPairs } from '../../../../src/kernel/scan.js';
import { seeded } from '../../../support/random.js';

function parsed(texts: string[], lineEnd = '\n'): number[] {
  const file = new TextEncoder().encode(texts.map((text) => ` 10${lineEnd}${text}${lineEnd}`).join(''));
  return DrawingKernel.open(false, (kernel) => {
    const { values, pairCount } = scanPairs(kernel, file, { start: 0, terminator: 10 });
    return Array.from(kernel.viewAt(Float64Array, values, pairCount));
  });
}

describe('the scanner', () => {
  it.each(['\n', '\r\n'])('rounds numbers as JavaScript does, with lines that end in %j', (lineEnd) => {
    const random = seeded(1);
    const texts = Array.from({ length: 30_000 }, () => {
      const value = random.between(-1, 1) * 10 ** random.integer(-8, 12);
      return random.pick([
        () => String(value),
        () => value.toPrecision(random.integer(1, 18)),
        () => value.toFixed(random.integer(0, 6)).padStart(random.integer(0, 24)),
        () => (value * 10 ** random.integer(-280, 280)).toExponential(random.integer(0, 16)),
      ])();
    });
    const values = parsed(texts, lineEnd);
    expect(texts.filter((text, i) => values[i] !== Number(text))).toEqual([]);
  });

  it.each([
    ['1,5', 1.5],
    ['+.5', 0.5],
    ['-5.', -5],
    ['0.', 0],
    ['\t2.5D+2  ', 250],
    ['1e-999', 0],
    ['1.7976931348623157e308', Number.MAX_VALUE],
    ['9007199254740993', 2 ** 53],
    ['100000000000000000000000.0', 1e23],
    ['0.000000000000000000000000125', 1.25e-25],
  ])('reads %j', (text, value) => expect(parsed([text, text])).toEqual([value, value]));

  it.each(['abc', '.', '-', '1e', '1.2.3', '1 2', '1.#QNAN', '1e999', '--1', '0x10'])('gives NaN for %j', (text) => {
    expect(parsed([text, text])).toEqual([NaN, NaN]);
  });
});
