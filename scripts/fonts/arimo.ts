/** Packs Arimo's outlines as `src/assets/fonts/builtin/sans.ts` reads them, so that Arial text needs no font library. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { create, type Font } from 'fontkitten';

const FILES = { regular: '400Regular/Arimo_400Regular.ttf', bold: '700Bold/Arimo_700Bold.ttf' };
const VERBS = ['moveTo', 'lineTo', 'quadraticCurveTo', 'closePath'];

/** Latin, Greek, Cyrillic, Hebrew, Vietnamese, punctuation and signs. */
const RANGES = [
  [0x20, 0x17f],
  [0x192, 0x192],
  [0x1a0, 0x1b0],
  [0x218, 0x21b],
  [0x2c6, 0x2dd],
  [0x384, 0x3ce],
  [0x400, 0x45f],
  [0x490, 0x4e9],
  [0x5d0, 0x5ea],
  [0x1ea0, 0x1ef9],
  [0x2010, 0x2044],
  [0x2070, 0x208e],
  [0x20ac, 0x20ac],
  [0x2100, 0x22ff],
  [0x25a0, 0x266f],
];

const ONE = 0x31;
/** Arimo's 1 has a foot and Arial's has none, and drawings are full of ones. */
const PLAIN_ONE = {
  regular: contour(
    [763, 0],
    [583, 0],
    [583, 1100],
    [440, 960, 223, 875],
    [223, 1040],
    [540, 1185, 647, 1409],
    [763, 1409],
  ),
  bold: contour(
    [806, 0],
    [525, 0],
    [525, 1015],
    [370, 875, 162, 808],
    [162, 1052],
    [490, 1160, 578, 1409],
    [806, 1409],
  ),
};

/** Where Arimo has its descenders, baseline, x-height and ascenders, and where Arial has them beside equal capitals. */
const LEVELS = [
  [-425, -392],
  [0, 0],
  [1082, 1020],
  [1484, 1409],
];
/** Arial's tails are shorter by these factors. */
const TAILS: Readonly<Record<string, number>> = { Q: 0.3, Д: 0.8, д: 0.8 };
const BRACKET_HEIGHT = 0.966;

/** The pitch of MTEXT goes by the ink of each line, so a taller letter would move all the lines below. */
function asInArial(y: number, character: string): number {
  if (y < 0 && character in TAILS) return y * TAILS[character];
  if (/[()[\]{}|`]/.test(character)) return y * BRACKET_HEIGHT;
  if (!/[\p{Ll}/\\]/u.test(character)) return y;
  const upper = Math.min(LEVELS.length - 1, Math.max(1, LEVELS.filter(([level]) => level < y).length));
  const [[from, low], [to, high]] = [LEVELS[upper - 1], LEVELS[upper]];
  return low + ((y - from) * (high - low)) / (to - from);
}

function contour(...steps: number[][]): { command: string; args: number[] }[] {
  return [...steps, []].map((args, i) => ({ command: VERBS[i === 0 ? 0 : args.length / 2 || 3], args }));
}

export function packArimo(weight: keyof typeof FILES): Uint8Array {
  const path = createRequire(import.meta.url).resolve(`@expo-google-fonts/arimo/${FILES[weight]}`);
  const font = create(readFileSync(path)) as Font;
  const codes = font.characterSet.filter((code) => RANGES.some(([first, last]) => code >= first && code <= last));
  const records = codes.map((code) => {
    const glyph = font.glyphForCodePoint(code);
    const numbers = [glyph.advanceWidth];
    const pen = [0, 0];
    for (const { command, args } of code === ONE ? PLAIN_ONE[weight] : glyph.path.commands) {
      numbers.push(VERBS.indexOf(command));
      args.forEach((value, i) => {
        const place = Math.round(i % 2 ? asInArial(value, String.fromCodePoint(code)) : value);
        numbers.push(place - pen[i % 2]);
        pen[i % 2] = place;
      });
    }
    return numbers.flatMap(varint);
  });
  const index = [codes.length, ...codes.flatMap((code, i) => [code, records[i].length])];
  return Uint8Array.from([...index.flatMap(varint), ...records.flat()]);
}

/** Seven bits a byte, low first, with the sign in the lowest bit. */
function varint(value: number): number[] {
  const bytes = [];
  let rest = (value << 1) ^ (value >> 31);
  for (; rest > 0x7f; rest >>= 7) bytes.push((rest & 0x7f) | 0x80);
  return [...bytes, rest];
}
