/** The character group. */
import { makeLetter } from '../../../assets/fonts/letter.js';
import { PathWriter } from '../../../scene/path.js';
import { characterSet, type CharacterSet, DEFAULT_SET, KANJI, symbolSet } from '../charsets.js';
import { UNITS_PER_MM } from '../frame.js';
import { carriageReturn, drawGlyphs, drawLabel, moveByCharacters } from '../labels.js';
import { END_OF_TEXT, type LabelFont, STICK_FONT } from '../lettering.js';
import type { Plotter } from '../plotter.js';
import type { Scanner } from '../scanner.js';
import { textMatrix } from '../typeface.js';
import { type Commands, demand, isOneOf, numeric } from './command.js';

const [STANDARD, ALTERNATE] = [0, 1];
/** Among the numbers of UC, those from here on lift or lower the pen. */
const PEN_CONTROL = 99;

function readLabel({ lettering }: Plotter, scanner: Scanner): Uint8Array {
  const start = scanner.at;
  const bytes = scanner.until(lettering.terminator);
  // With two bytes a character, the first is zero for those that need only one.
  if (lettering.wide) return bytes.filter((byte) => byte !== 0);
  return lettering.printsTerminator ? scanner.bytes.subarray(start, scanner.at) : bytes;
}

function orDefault({ page }: Plotter, set: CharacterSet | undefined, number: number): CharacterSet {
  if (!set) page.ignore(`the character set ${number}`);
  return set ?? DEFAULT_SET;
}

function designateSet(plotter: Plotter, slot: number, number = 0): void {
  const { fonts } = plotter.lettering;
  const set = number === 101 ? KANJI : orDefault(plotter, characterSet(number), number);
  fonts[slot] = { ...fonts[slot], set, proportional: [1, 4].includes(Math.floor(number / 10)) };
}

function defineFont(plotter: Plotter, slot: number, values: number[]): void {
  const { fonts } = plotter.lettering;
  if (values.length === 0) fonts[slot] = STICK_FONT;
  for (let at = 0; at + 1 < values.length; at += 2) {
    const [kind, value] = [values[at], values[at + 1]];
    const changes: (Partial<LabelFont> | false)[] = [
      kind === 1 && { set: orDefault(plotter, symbolSet(value), value) },
      { proportional: value === 1 },
      value > 0 && { pitch: value },
      value > 0 && { points: value },
      { italic: value === 1 || value === 2 },
      { bold: value > 0 && value <= 7 },
      { typeface: value },
    ];
    fonts[slot] = { ...fonts[slot], ...changes[kind - 1] };
  }
}

function setDirection(plotter: Plotter, [run = 1, rise = 0]: number[], relative: boolean): void {
  demand(run !== 0 || rise !== 0);
  plotter.lettering.direction = { run, rise, relative };
  plotter.margin = undefined;
}

/** UC: moves on a grid of 6 by 8 to a cell's width and a capital's height. */
function drawUserCharacter(plotter: Plotter, values: number[]): void {
  if (values.length === 0) return carriageReturn(plotter);
  const path = new PathWriter();
  let [x, y, reach, down] = [0, 0, 0, false];
  for (let at = 0; at < values.length; at++) {
    if (Math.abs(values[at]) >= PEN_CONTROL) {
      down = values[at] > 0;
      if (down) path.moveTo(x, y);
    } else {
      [x, y] = [x + values[at] / 6, y + (values[++at] ?? 0) / 8];
      if (down) path.lineTo(x, y);
    }
    reach = Math.max(reach, Math.abs(x), Math.abs(y));
  }
  const glyph = makeLetter({ path: path.toArray(), bounds: [-reach, -reach, reach, reach] });
  drawGlyphs(plotter, textMatrix(plotter, true), { glyphs: [glyph], positions: [0, 0] });
  moveByCharacters(plotter, 1, 0);
}

function drawTick(plotter: Plotter, alongX: number, alongY: number): void {
  const { x, y, lettering, frame } = plotter;
  const [spanX, spanY] = frame.span();
  const [dx, dy] = [(alongX * spanX) / 100, (alongY * spanY) / 100];
  const [plus, minus] = lettering.ticks;
  plotter.segment(x - minus * dx, y - minus * dy, x + plus * dx, y + plus * dy);
}

export const CHARACTERS: Commands = {
  LB: (plotter, scanner) => drawLabel(plotter, readLabel(plotter, scanner)),
  BL: (plotter, scanner) => void (plotter.lettering.buffered = readLabel(plotter, scanner)),
  /** For the plotter's own display. */
  WD: (plotter, scanner) => void readLabel(plotter, scanner),
  DT({ lettering }, scanner) {
    lettering.terminator = scanner.character() ?? END_OF_TEXT;
    lettering.printsTerminator = scanner.numbers()[0] === 0;
  },
  SM({ lettering }, scanner) {
    const symbol = scanner.character();
    lettering.symbol = symbol !== undefined && symbol > 0x20 ? symbol : undefined;
  },
  ...numeric({
    PB: (plotter) => drawLabel(plotter, plotter.lettering.buffered),
    SD: (plotter, values) => defineFont(plotter, STANDARD, values),
    AD: (plotter, values) => defineFont(plotter, ALTERNATE, values),
    CS: (plotter, [set]) => designateSet(plotter, STANDARD, set),
    CA: (plotter, [set]) => designateSet(plotter, ALTERNATE, set),
    SS: ({ lettering }) => void (lettering.selected = STANDARD),
    SA: ({ lettering }) => void (lettering.selected = ALTERNATE),
    SI({ lettering }, [width, height]) {
      demand(width === undefined || Boolean(width && height));
      const unit = 10 * UNITS_PER_MM;
      lettering.size = width ? { width: width * unit, height: height * unit, relative: false } : 'font';
    },
    SR({ lettering }, [width = 0.75, height = 1.5]) {
      demand(width !== 0 && height !== 0);
      lettering.size = { width, height, relative: true };
    },
    DI: (plotter, values) => setDirection(plotter, values, false),
    DR: (plotter, values) => setDirection(plotter, values, true),
    DV(plotter, [path = 0, line]) {
      demand(isOneOf(path, 0, 3));
      Object.assign(plotter.lettering, { path, reversesLines: line === 1 });
      plotter.margin = undefined;
    },
    LO(plotter, [origin = 1]) {
      demand(isOneOf(origin, 1, 9) || isOneOf(origin, 11, 19) || origin === 21);
      plotter.lettering.origin = origin === 21 ? 1 : origin;
      plotter.margin = undefined;
    },
    SL: ({ lettering }, [slant = 0]) => void (lettering.slant = slant),
    ES: ({ lettering }, [spaces = 0, lines = 0]) => void (lettering.extraSpace = [spaces, lines]),
    TD: ({ lettering }, [mode]) => void (lettering.transparentData = mode === 1),
    LM: ({ lettering }, [mode]) => void (lettering.wide = mode === 1 || mode === 3),
    CP(plotter, [spaces, lines = 0]) {
      if (spaces !== undefined) return moveByCharacters(plotter, spaces, lines);
      carriageReturn(plotter);
      moveByCharacters(plotter, 0, -1);
    },
    UC: drawUserCharacter,
    TL: ({ lettering }, [plus, minus = 0]) => void (lettering.ticks = plus === undefined ? [0.5, 0.5] : [plus, minus]),
    XT: (plotter) => drawTick(plotter, 0, 1),
    YT: (plotter) => drawTick(plotter, 1, 0),
  }),
};
