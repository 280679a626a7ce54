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
      return [{ atom, character: '', kind: kind === 'tab' ? '\t' : FIXED, advance }];
    }
    const { height, widthFactor, tracking } = item.format;
    return Array.from(item.text.slice(start, end), (character) => ({
      atom,
      character,
      kind: font.isOutline ? font.firstOf(character) : FIXED,
      advance: (font.letter(character.codePointAt(0)!).advance + spacingOf(tracking)) * height * widthFactor,
    }));
  });
}

function inOrder(line: Line, units: readonly Unit[], places: ReturnType<VisualOrder>[number]): Line {
  const atoms: Atom[] = [];
  const offsets: number[] = [];
  let x = line.offsets[0];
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
  return { ...line, atoms, offsets };
}
