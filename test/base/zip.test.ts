import { constants, deflateRawSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { DamageError } from '../../src/base/damage.js';
import { inMemory } from '../../src/base/random-access.js';
import { crc32 } from '../../src/base/zip/crc32.js';
import { DEFLATE, DEFLATE64, inflate } from '../../src/base/zip/inflate.js';
import { ZipFile } from '../../src/base/zip/zip-file.js';
import { type Random, seeded } from '../support/random.js';
import { crcOf, deflate64, rawZip } from '../support/zip.js';

/** Bytes of very unequal frequency, which gives long codes, with repeats of any length and distance. */
function sample(random: Random, size: number): Buffer {
  const bytes = Buffer.alloc(size);
  for (let at = 0; at < size; at++) {
    const from = random.integer(0, at);
    if (random.next() < 0.01) at += bytes.copy(bytes, at, from, from + random.integer(3, 400));
    bytes[at] = -9 * Math.log(random.next());
  }
  return bytes;
}

function contentsOf(archive: Uint8Array): Record<string, string> {
  const zip = new ZipFile(inMemory(archive));
  return Object.fromEntries(zip.entries.map((entry) => [entry.name, String(Buffer.from(zip.unpack(entry, 'it')))]));
}

it('unpacks all of what zlib packs, or any start of it, and agrees with its CRC', () => {
  const random = seeded(1);
  for (const strategy of [constants.Z_DEFAULT_STRATEGY, constants.Z_FIXED, constants.Z_HUFFMAN_ONLY, constants.Z_RLE]) {
    for (const level of [0, 1, 9]) {
      for (const size of [0, 1, 77, 150_001]) {
        const bytes = sample(random, size);
        const packed = deflateRawSync(bytes, { strategy, level });
        for (const length of [size, random.integer(0, size)])
          expect(bytes.subarray(0, length).equals(inflate(packed, length, DEFLATE))).toBe(true);
        expect(crc32(bytes)).toBe(crcOf(bytes));
      }
    }
  }
});

it('unpacks the long and far matches of Deflate64', () => {
  const literals = sample(seeded(2), 65536);
  const matches = [
    { length: 65538, distance: 65536 },
    { length: 258, distance: 32769 },
    { length: 3, distance: 49153 },
  ];
  const expected = [...literals];
  for (const { length, distance } of matches) for (let i = 0; i < length; i++) expected.push(expected.at(-distance)!);
  const packed = deflate64(literals, matches);
  expect(Buffer.from(expected).equals(inflate(packed, expected.length, DEFLATE64))).toBe(true);
  expect(() => inflate(packed, expected.length, DEFLATE)).toThrow(DamageError);
});

it('takes data that is cut short, or shorter than it should be, as damage', () => {
  const packed = deflateRawSync(sample(seeded(3), 5000));
  for (let length = 0; length < packed.length - 4; length += 7)
    expect(() => inflate(packed.subarray(0, length), 5000, DEFLATE)).toThrow(DamageError);
  expect(() => inflate(packed, 5001, DEFLATE)).toThrow('shorter than its stated size');
});

it.each([{}, { zip64: true }, { comment: 'PK\x05\x06 is how the last record of an archive starts' }])(
  'reads an archive with %o',
  (options) => {
    const entries = [
      { name: 'ä', content: 'one' },
      { name: 'b', content: 'two', method: 0 },
    ];
    expect(contentsOf(rawZip(entries, options))).toEqual({ ä: 'one', b: 'two' });
  },
);

it.each([
  [{ crc: 1 }, 'damaged-file', 'CRC'],
  [{ method: 0, packed: Buffer.from('100.0') }, 'damaged-file', 'CRC'],
  [{ size: 4 }, 'damaged-file', 'CRC'],
  [{ flags: 1 }, 'password-protected', 'ZipCrypto'],
  [{ flags: 1, method: 99 }, 'password-protected', 'AES'],
  [{ flags: 0x41 }, 'password-protected', 'strong encryption'],
  [{ method: 12 }, 'unsupported-version', 'BZIP2'],
  [{ method: 14 }, 'unsupported-version', 'LZMA'],
  [{ method: 93 }, 'unsupported-version', 'Zstandard'],
  [{ method: 77 }, 'unsupported-version', 'method 77'],
])('names the cause for entry %#', (fields, code, cause) => {
  const archive = rawZip([
    { name: 'sound', content: '' },
    { name: 'a', content: '700.0', ...fields },
  ]);
  expect(() => contentsOf(archive)).toThrow(expect.objectContaining({ code, message: expect.stringContaining(cause) }));
});

it('names the cause when the directory cannot be used', () => {
  const entry = { name: 'a', content: 'x'.repeat(999), method: 0 };
  const changed = (at: number, value: number, archive = rawZip([entry])) => archive.fill(value, at, at + 1);
  const { length } = rawZip([entry]);
  expect(() => contentsOf(rawZip([entry]).subarray(0, -1))).toThrow('cut short');
  expect(() => contentsOf(changed(length - 18, 1))).toThrow('split into several files');
  expect(() => contentsOf(changed(1030, 0, rawZip([{ ...entry, flags: 0x2041 }])))).toThrow('has a password');
  expect(() => contentsOf(changed(1030 + 22, 1))).toThrow('lists more data than it holds');
});
