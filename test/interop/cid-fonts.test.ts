/** Our reader of large CJK fonts, against the font library. */
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readCidFace } from '../../src/assets/fonts/cid/cid-face.js';
import { readOutlineFace } from '../../src/assets/fonts/outline/face.js';

it.each(['NotoSansCJK-Regular.ttc', 'NotoSerifCJK-Bold.ttc'])('reads %s alike, and little of it', (name) => {
  const file = readFileSync(`/usr/share/fonts/opentype/noto/${name}`);
  let bytesRead = 0;
  const read = (start: number, length: number) => {
    bytesRead += length;
    return file.subarray(start, start + length);
  };
  const ours = readCidFace(read, 2, name)!;
  const theirs = readOutlineFace(file, 2, name);
  expect([ours.em, ours.descent, ours.italic]).toEqual([theirs.em, theirs.descent, theirs.italic]);
  for (const character of '技术要求图纸') expect(ours.letter(character.codePointAt(0)!)!.filled).toBe(true);
  expect(bytesRead).toBeLessThan(file.length / 20);

  const differing = [];
  for (let code = 0x20; code < 0x21000; code += code < 0x100 ? 1 : 41) {
    const [a, b] = [ours, theirs].map((face) => face.letter(code));
    if (a?.advance !== b?.advance || String(a?.path) !== String(b?.path)) differing.push(code);
  }
  expect(differing).toEqual([]);
});
