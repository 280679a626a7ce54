/** Compiles the built-in stroke fonts to SHX, so that they are drawn exactly as a user's fonts are. */
import { createRequire } from 'node:module';
import { type ShapeDefinition, writeShx } from '../../src/assets/fonts/shx/write.js';
import { CURSIVE_CYRILLIC, CYRILLIC, GREEK } from './greek-cyrillic.js';
import { ACCENTS, ASCII, LATIN } from './latin.js';
import { DRAFTING, HEBREW, LINETYPE_SHAPES, MATHEMATICS, PUNCTUATION, REBAR } from './signs.js';
import { type Corners, SKELETON_HEIGHT, type Skeletons, type Stroke, strokesOf } from './skeleton.js';

const SKELETONS = {
  ...ASCII,
  ...LATIN,
  ...ACCENTS,
  ...GREEK,
  ...CYRILLIC,
  ...PUNCTUATION,
  ...MATHEMATICS,
  ...DRAFTING,
  ...HEBREW,
  ...REBAR,
};

/** Vector units in a capital's height. Hershey's 21 divides it, and a stroke of that height is still one step. */
const ABOVE = 126;
const HERSHEY_HEIGHT = 21;
const HERSHEY_BASELINE = 22;
const MAX_STEP = 127;

const ROUND: Corners = { radius: 3.6, chamfered: false };
const WIDE: Corners = { radius: 7, chamfered: false };
const CUT: Corners = { radius: 3.6, chamfered: true };

/** In Hershey's units. Some of his faces have these above the baseline, where a decimal point reads as a product. */
const STOPS: Skeletons = {
  '.': '5,2 4,1 5,0 6,1 z',
  ',': '6,1 5,0 4,1 5,2 6,1 6,-1 5,-3 4,-4',
  ':': '=.;=.@0,12',
  ';': '=,;=.@0,12',
};
const RAISED_STOPS = ['futural', 'timesr'];

/** txt leaves room for serifs on these. */
const SERIFED: Skeletons = { I: '0,0 6,0;3,0 3,20;0,20 6,20', '1': '0,16.5 3,20 3,0;0,0 6,0' };

type Letters = Record<string, Stroke[]>;

/** The faces that nearly every drawing needs. */
export function plainFaces(): Record<string, Uint8Array> {
  return {
    simplex: fontOf({ ...ownLetters(WIDE), ...hersheyLetters('futural') }),
    iso: fontOf(ownLetters(ROUND, CURSIVE_CYRILLIC)),
    txt: fontOf(ownLetters(CUT, SERIFED)),
    ltypeshp: writeShx(
      'shapes',
      LINETYPE_SHAPES.map(([number, name, skeleton]) => {
        const strokes = scaled(strokesOf(name, { [name]: skeleton }, ROUND), 1);
        return { number, name, bytes: [3, 10, ...bytesOf(strokes), 4, 10, 0] };
      }),
    ),
  };
}

/** Faces with several strokes to a stem, for ASCII only. */
export function ornateFaces(): Record<string, Uint8Array> {
  const sources = {
    duplex: 'futuram',
    complex: 'timesr',
    triplex: 'timesrb',
    italic: 'timesi',
    italicTriplex: 'timesib',
    script: 'scripts',
    scriptComplex: 'scriptc',
    gothic: 'gothiceng',
  };
  return Object.fromEntries(Object.entries(sources).map(([name, source]) => [name, fontOf(hersheyLetters(source))]));
}

function ownLetters(corners: Corners, changes: Skeletons = {}): Letters {
  const skeletons = { ...SKELETONS, ...changes };
  return Object.fromEntries(
    Object.keys(SKELETONS).map((key) => {
      const strokes = strokesOf(
        key,
        skeletons,
        key in MATHEMATICS || key in DRAFTING || key in HEBREW ? ROUND : corners,
      );
      return [key, scaled(strokes, ABOVE / SKELETON_HEIGHT)];
    }),
  );
}

/** The data starts at `!`, has y downwards, and includes each letter's left bearing. */
function hersheyLetters(name: string): Letters {
  const fonts = createRequire(import.meta.url)('hersheytext/hersheytext.min.json');
  const characters: { d: string }[] = fonts[name].chars.slice(0, 94);
  return Object.fromEntries(
    characters.map(({ d }, i) => {
      const key = String.fromCharCode(33 + i);
      const strokes = key in STOPS && RAISED_STOPS.includes(name) ? strokesOf(key, STOPS, ROUND) : hersheyStrokes(d);
      return [key, scaled(strokes, ABOVE / HERSHEY_HEIGHT)];
    }),
  );
}

function hersheyStrokes(path: string): Stroke[] {
  const vertex = ([, x, y]: string[]): Stroke[number] => ({ x: +x, y: HERSHEY_BASELINE - +y, bulge: 0 });
  return path
    .split('M')
    .slice(1)
    .map((stroke) => Array.from(stroke.matchAll(/(-?\d+),(-?\d+)/g), vertex));
}

function scaled(strokes: Stroke[], factor: number): Stroke[] {
  return strokes.map((stroke) =>
    stroke.map(({ x, y, bulge }) => ({ x: Math.round(x * factor), y: Math.round(y * factor), bulge })),
  );
}

/** The letters have no advances: they take those of the font that they stand in for. */
function fontOf(letters: Letters): Uint8Array {
  const shapes = Object.entries(letters).map(([character, strokes]): ShapeDefinition => ({
    number: character.charCodeAt(0),
    name: '',
    bytes: [...bytesOf(strokes), 0],
  }));
  return writeShx('unifont', [{ number: 0, name: '', bytes: [ABOVE, ABOVE / 3, 0, 0, 0, 0] }, ...shapes]);
}

function bytesOf(strokes: Stroke[]): number[] {
  let pen = { x: 0, y: 0 };
  const bytes = strokes.flatMap((stroke) => {
    const steps = stroke.map(({ x, y, bulge }, i) => {
      const step = stepsOf(x - pen.x, y - pen.y, i > 0 ? bulge : 0);
      pen = { x, y };
      return step;
    });
    const moves = steps[0].flatMap(([dx, dy]) => [8, dx, dy]);
    const drawn = steps.slice(1).flat();
    const curved = drawn.some(([, , bulge]) => bulge !== 0);
    return [2, ...moves, 1, curved ? 13 : 9, ...drawn.flatMap((step) => step.slice(0, curved ? 3 : 2)), 0, 0];
  });
  return bytes.map((byte) => byte & 0xff);
}

/** dx, dy and bulge as bytes. A step too long for a byte is halved. */
function stepsOf(dx: number, dy: number, bulge: number): number[][] {
  if (dx === 0 && dy === 0) return [];
  if (Math.max(Math.abs(dx), Math.abs(dy)) <= MAX_STEP) return [[dx, dy, Math.round(bulge * MAX_STEP)]];
  const x = Math.round((dx + bulge * dy) / 2);
  const y = Math.round((dy - bulge * dx) / 2);
  const half = Math.tan(Math.atan(bulge) / 2);
  return [...stepsOf(x, y, half), ...stepsOf(dx - x, dy - y, half)];
}
