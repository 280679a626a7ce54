import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import type { Letter } from '../../../src/assets/fonts/letter.js';
import { readOutlineFace } from '../../../src/assets/fonts/outline/face.js';
import { readPlainFace } from '../../../src/assets/fonts/outline/plain-face.js';
import { DamageError } from '../../../src/base/damage.js';
import { cidFont } from '../../support/cid-font.js';
import { ROOT } from '../../support/files.js';
import { seeded } from '../../support/random.js';
import { arimo } from '../../support/sfnt.js';

const faceOf = (file: Uint8Array) => readPlainFace(file, 0, 'a', () => undefined);
const shapeOf = (letter: Letter | undefined) => letter && [letter.advance, ...letter.bounds, ...letter.path].join();

it('gives every letter as the font library does, composite ones included', () => {
  const [ours, theirs] = [faceOf(arimo())!, readOutlineFace(arimo(), 0, 'a.ttf')];
  expect([ours.em, ours.descent, ours.italic]).toEqual([theirs.em, theirs.descent, theirs.italic]);
  const codes = Array.from({ length: 0x2700 }, (_, code) => code);
  expect(codes.filter((code) => ours.letter(code)).length).toBeGreaterThan(2000);
  expect(codes.filter((code) => shapeOf(ours.letter(code)) !== shapeOf(theirs.letter(code)))).toEqual([]);
});

it('reads a CFF font, and asks the library only for a letter that names its accent', () => {
  const file = readFileSync(join(ROOT, 'test/cases/fonts/seac.otf'));
  const theirs = readOutlineFace(file, 0, 'a.otf');
  const byLibrary = vi.fn(() => theirs);
  const ours = readPlainFace(file, 0, 'a.otf', byLibrary)!;
  expect(shapeOf(ours.letter(0x41))).toBe(shapeOf(theirs.letter(0x41)));
  expect(byLibrary).not.toHaveBeenCalled();
  for (let code = 0; code < 0x180; code++) expect(shapeOf(ours.letter(code))).toBe(shapeOf(theirs.letter(code)));
  expect(byLibrary).toHaveBeenCalledOnce();
});

it('leaves other fonts to the library', () => {
  expect(faceOf(cidFont(['endchar']))).toBeUndefined();
});

it('answers damage with a DamageError or a note', () => {
  const random = seeded(1);
  const font = arimo();
  const outcomes = new Set<string>();
  for (let round = 0; round < 200; round++) {
    const file = Uint8Array.from(font);
    // The directory of tables is at the start, and few changes there are harmless.
    const reach = round % 4 === 0 ? 400 : file.length;
    for (let i = 0; i < reach / 100; i++) file[Math.floor(random.next() * reach)] = 256 * random.next();
    try {
      const face = faceOf(file);
      for (let code = 0x20; code < 0x180; code++) outcomes.add(face?.letter(code)?.note?.[0] ?? 'drawn');
    } catch (error) {
      if (!(error instanceof DamageError)) throw error;
      outcomes.add('refused');
    }
  }
  expect([...outcomes].sort()).toEqual(['damaged-font', 'drawn', 'refused']);
});
