import { describe, expect, it } from 'vitest';
import { compileShp } from '../../../src/assets/fonts/shx/compile.js';
import { readShx } from '../../../src/assets/fonts/shx/read.js';
import { shx } from '../../support/text.js';

const latin1 = (bytes: Uint8Array) => Buffer.from(bytes).toString('latin1');

describe('compiling', () => {
  it('writes a shape file, and keeps only names in capitals', () => {
    expect(latin1(shx('*7,2,note\n014,0\n; a comment\n*2,4,UP ; another\n8,(-1,+2),\n0'))).toBe(
      'AutoCAD-86 shapes 1.0\r\n\x1a\x02\0\x07\0\x02\0\x02\0\x07\0\x07\0\x03\0UP\0\x08\xff\x02\0\0\x14\0EOF',
    );
  });

  it('writes a Unicode font', () => {
    expect(latin1(shx('*UNIFONT,6,u\n9,3,0,0,0,0\n*0416,4,\n7,00141,0'))).toBe(
      'AutoCAD-86 unifont 1.0\r\n\x1a\x02\0\0\0\x08\0u\0\x09\x03\0\0\0\0\x16\x04\x05\0\0\x07\x01\x41\0',
    );
  });

  it('writes a big font', () => {
    expect(latin1(shx('*BIGFONT 2,1,0A1,0FE\n*0,4,b\n8,0,0,0\n*0B0A1,2,\n010,0'))).toBe(
      'AutoCAD-86 bigfont 1.0\r\n\x1a\x08\0\x02\0\x01\0\xa1\0\xfe\0' +
        '\0\0\x06\0\x33\0\0\0\xa1\xb0\x03\0\x39\0\0\0b\0\x08\0\0\0\0\x10\0',
    );
  });

  it('stores the sign of octants apart, but that of a displacement as a complement', () => {
    expect([...readShx(shx('*1,7,A\n10,1,-012,8,-012,0,0')).bytesOf(1)!]).toEqual([10, 1, 0x92, 8, 0xee, 0, 0]);
  });

  it.each([
    ['014,0', 'line 1: expected a header'],
    ['*1,3,A\n014,\n\n0x1,0', 'line 4: "0x1" is not a number'],
    ['*1,4,A\n8,(300,0),0', 'line 2: 300 is not from -128 to 255'],
    ['\n*1,5,A\n014,0', 'line 2: shape 1 declares 5 bytes but has 2'],
    ['*1,1,A\n014', 'line 2: a shape must end with 0'],
    ['*1,4,A\n9,(1,1),\n0', 'line 3: the shape ends in the middle of a command'],
    ['*1,1,A\n0\n*1,1,B\n0', 'line 3: shape 1 is defined twice'],
    ['*1,3,A\n3,0,0', 'line 2: 0 is not from 1 to 255'],
    ['*BIGFONT 10,2,1,2', 'line 1: expected *BIGFONT'],
    ['; nothing', 'defines no shapes'],
  ])('refuses %j', (source, message) => expect(() => shx(source)).toThrow(message));

  it('gives the same font however the source was saved', () => {
    const source = '*1,4,A\n8,(1,\n2),0\n';
    const variants = [
      Buffer.from(`\ufeff${source.replaceAll('\n', '\r\n')}\x1a`),
      Buffer.from(source.replaceAll('\n', '  \r\r')),
      Buffer.from(`\ufeff${source}`, 'utf16le'),
      Buffer.from(`\ufeff${source}`, 'utf16le').swap16(),
      Buffer.from(`; \xe9t\xe9\n${source}`, 'latin1'),
    ];
    for (const variant of variants) expect(compileShp(variant)).toEqual(shx(source));
  });
});

describe('reading', () => {
  const source = '*1,2,ONE\n010,0\n*2,2,TWO\n020,0';

  it('takes version 1.1 as 1.0, and finds shapes by name', () => {
    const file = readShx(Buffer.from(latin1(shx(source)).replace('1.0', '1.1'), 'latin1'));
    expect([file.isFont, file.numberOf('two'), file.list()]).toEqual([false, 2, [1, 2]]);
  });

  it('passes over the empty slots of a big font', () => {
    const bytes = 'AutoCAD-86 bigfont 1.0\r\n\x1a\x08\0\x02\0\0\0\0\0\0\0\0\0\0\0\x40\x81\x03\0\x2f\0\0\0\0\x10\0';
    const file = readShx(Buffer.from(bytes, 'latin1'));
    expect([file.list(), [...file.bytesOf(0x8140)!], file.truncated]).toEqual([[0x8140], [0x10, 0], false]);
  });

  it('keeps what a truncated file still holds', () => {
    const file = readShx(shx(source).subarray(0, -5));
    expect([file.list(), file.truncated]).toEqual([[1], true]);
    expect(() => readShx(shx(source).subarray(0, 30))).toThrow('holds no shapes');
  });
});
