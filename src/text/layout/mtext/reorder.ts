/** A line with Hebrew or Arabic, in the order in which it is seen. It was wrapped in the order in which it is read. */
import { spacingOf } from '../../../assets/fonts/run.js';
import type { VisualOrder } from '../../../assets/fonts/shaping/scripts.js';
import type { Atom } from './atoms.js';
import type { Line } from './lines.js';

/** Stands for a stack, and for a letter of a shape font, which keeps its place among its neighbours. */
const FIXED = 'a';

/** A character, a tab or a stack. `kind` is a character of the same direction. */
interface Unit {
  readonly atom: Atom;
  readonly character: string;
  readonly kind: string;
  readonly advance: number;
  /** The room before and after its ink. */
  readonly leftBearing: number;
  readonly rightBearing: number;
}

/** Takes all the lines of a text, in order, and gives each as it is seen. */
export function reordered(lines: readonly Line[], visualOrder: VisualOrder): Map<Line, Line> {
  const seen = new Map<Line, Line>();
  let paragraph: Line[] = [];
  for (const line of lines) {
    paragraph.push(line);
    if (!line.isLast) continue;
    const units = paragraph.map(unitsOf);
    const places = visualOrder(units.map((ofLine) => ofLine.map(({ kind }) => kind)));
    paragraph.forEach((read, i) => seen.set(read, inOrder(read, units[i], places[i])));
    paragraph = [];
  }
  return seen;
}

function unitsOf(line: Line): Unit[] {
  return line.atoms.flatMap((atom, i) => {
    const { item, kind, font, start, end } = atom;
    if (item.kind === 'stack' || kind === 'tab') {
      const advance = kind === 'tab' ? (line.offsets[i + 1] ?? line.offsets[i]) - line.offsets[i] : atom.advance;
      const bearings = { leftBearing: atom.bearing, rightBearing: atom.advance - atom.reach };
      return [{ atom, character: '', kind: kind === 'tab' ? '\t' : FIXED, advance, ...bearings }];
    }
    const { height, widthFactor, tracking } = item.format;
    return Array.from(item.text.slice(start, end), (character) => {
      const letter = font.letter(character.codePointAt(0)!);
      const advance = (letter.advance + spacingOf(tracking)) * height * widthFactor;
      return {
        atom,
        character,
        kind: font.isOutline ? font.firstOf(character) : FIXED,
        advance,
        leftBearing: letter.bounds[0] * height * widthFactor,
        rightBearing: advance - (kind === 'space' ? letter.advance : letter.bounds[2]) * height * widthFactor,
      };
    });
  });
}

function inOrder(line: Line, units: readonly Unit[], places: ReturnType<VisualOrder>[number]): Line {
  const atoms: Atom[] = [];
  const offsets: number[] = [];
  // A line is aligned by its ink, and other letters are now at its ends. One with tabs keeps to its stops.
  const isAlignedAnew = units.length > 0 && !units.some(({ atom }) => atom.kind === 'tab');
  const leftShift = isAlignedAnew ? units[0].leftBearing - units[places[0].index].leftBearing : 0;
  const rightShift = isAlignedAnew ? units.at(-1)!.rightBearing - units[places.at(-1)!.index].rightBearing : 0;
  let x = line.offsets[0] + leftShift;
  let last: Atom | undefined;
  for (const { index, mirrored } of places) {
    const { atom, character, advance } = units[index];
    const before = atom === last ? atoms.pop()!.item : undefined;
    const text = (before?.kind === 'text' ? before.text : '') + (mirrored ?? character);
    if (!before) offsets.push(x);
    atoms.push(
      atom.item.kind === 'text' && character
        ? { ...atom, item: { ...atom.item, text }, start: 0, end: text.length }
        : atom,
    );
    [last, x] = [atom, x + advance];
  }
  return { ...line, atoms, offsets, reach: line.reach + leftShift + rightShift };
}
