/** A line with Hebrew or Arabic, in the order in which it is seen. It was wrapped in the order in which it is read. */
import { spacingOf } from '../../../assets/fonts/run.js';
import type { VisualOrder } from '../../../assets/fonts/shaping/scripts.js';
import type { Atom } from './atoms.js';
import type { Line } from './lines.js';

/** Stands for a stack, and for a letter of a shape font, which keeps its place among its neighbours. */
const FIXED = 'a';

export function reordered(line: Line, visualOrder: VisualOrder): Line {
  const units = line.atoms.flatMap((atom, i) => {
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
  const atoms: Atom[] = [];
  const offsets: number[] = [];
  let x = line.offsets[0];
  let last: Atom | undefined;
  for (const { index, mirrored } of visualOrder(units.map(({ kind }) => kind))) {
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
