/** The two compressions, on streams put together by hand from the specification's opcodes. */
import { describe, expect, it } from 'vitest';
import { checkSection, Section } from '../../../../src/input/autocad/read/dwg/section.js';
import { DrawingKernel } from '../../../../src/kernel/drawing/kernel.js';
import { type Page, unpackPage } from '../../../../src/kernel/drawing/pages.js';
import { seeded } from '../../../support/random.js';

const newKernel = () => DrawingKernel.open(true, (kernel) => kernel);
const kernel = newKernel();

function unpack(compression: Page['compression'], bytes: number[], size = 0x10000): number[] | undefined {
  const content = unpackPage(kernel, { stored: Uint8Array.from(bytes), packedSize: bytes.length, compression, size });
  return content && [...content];
}

const counting = (length: number) => Array.from({ length }, (_, i) => i % 251);

describe('R2004', () => {
  it('repeats a match that overlaps itself, and takes the literals after it', () => {
    expect(unpack('r2004', [1, 1, 2, 3, 4, 0x65, 0, 9, 0x11])).toEqual([1, 2, 3, 4, 3, 4, 3, 4, 3, 9]);
  });

  it('reaches back beyond 32 kB', () => {
    const literals = counting(0x8005);
    const length = [0, ...Array(128).fill(0), literals.length - 18 - 128 * 255];
    expect(unpack('r2004', [...length, ...literals, 0x19, 4 << 2, 0, 0x11])).toEqual([...literals, 1, 2, 3]);
  });

  it('refuses to read before the start or write past the end', () => {
    expect(unpack('r2004', [1, 1, 2, 3, 4, 0x60, 9, 0x11])).toBeUndefined();
    expect(unpack('r2004', [1, 1, 2, 3, 4, 0x60, 0, 0x11], 6)).toBeUndefined();
  });
});

describe('R2007', () => {
  it('puts literals back in order', () => {
    expect(unpack('r2007', [0x20, 0, 0, 7, ...counting(7)])).toEqual([6, 5, 1, 2, 3, 4, 0]);
    const eight = (first: number) => counting(40).slice(first, first + 8);
    expect(unpack('r2007', [0x0f, 35 - 23, ...counting(35)])).toEqual([...[24, 16, 8, 0].flatMap(eight), 34, 33, 32]);
  });

  it('takes a long match that follows a match', () => {
    expect(unpack('r2007', [0x20, 0, 0, 1, 7, 0x30, 0, 0xf1, 0, 1, 9])).toEqual([...Array(1 + 3 + 20).fill(7), 9]);
  });

  it('takes the data out of interleaved code words', () => {
    const stored = Uint8Array.of(1, 4, 2, 5, 3, 6, 0xee, 0xee);
    const page = unpackPage(kernel, {
      stored,
      interleaving: { words: 2, dataSize: 3 },
      packedSize: 5,
      compression: 'none',
      size: 5,
    });
    expect([...page!]).toEqual([1, 2, 3, 4, 5]);
  });
});

it.each(['r2004', 'r2007'] as const)('%s stays within its page on random bytes', (compression) => {
  const random = seeded(3);
  for (let round = 0; round < 3000; round++) {
    const bytes = Array.from({ length: random.integer(0, 80) }, () =>
      random.pick([0, 0x0f, 0xff, random.integer(0, 255)]),
    );
    expect(unpack(compression, bytes, 500)?.length ?? 0).toBeLessThanOrEqual(500);
  }
});

describe('a section', () => {
  const page = (offset: number, byte: number) => ({
    offset,
    page: { stored: new Uint8Array(5000).fill(byte), packedSize: 5000, compression: 'none', size: 5000 } as const,
  });

  it('unpacks only the pages that are asked for, and leaves zeros where none is stored', () => {
    const own = newKernel();
    const section = Section.ofObjects(own, { size: 30_000, pages: [page(20_000, 3), page(0, 1), page(5000, 2)] }, 1018);
    const samples = () => [0, 9999, 10_000, 20_000].map((at) => section.bytes[at]);
    own.reader.loadChunk!(5);
    expect(samples()).toEqual([0, 0, 0, 3]);
    for (let chunk = 0; chunk < 8; chunk++) own.reader.loadChunk!(chunk);
    expect(samples()).toEqual([1, 2, 0, 3]);
  });

  it('cannot claim more than its file could hold', () => {
    expect(() => checkSection('test', { size: 4e8, pages: [] }, 1000)).toThrow('claims more');
  });
});
