/** XPS's text, in the fonts that the package holds. */
import { type Letter, transformLetter } from '../../../assets/fonts/letter.js';
import type { OutlineFace } from '../../../assets/fonts/outline/letter.js';
import { baseName } from '../../../assets/resolver.js';
import { DamageError } from '../../../base/damage.js';
import { messageOf } from '../../../base/errors.js';
import { type Matrix, multiply } from '../../../base/geometry/matrix.js';
import type { Glyph } from '../../../scene/scene.js';
import type { Painter } from '../painter.js';
import { type Element, flagOf, type Parts } from '../parts.js';

type EmbeddedFace = OutlineFace & { byIndex(index: number, text: string): Letter };

/** `(characters:glyphs)index,advance,across,up`. Lengths are in hundredths of the em. */
const ENTRY = /^\s*(?:\((\d+)(?::(\d+))?\))?(\d*)(?:,([^,]*)(?:,([^,]*)(?:,([^,]*))?)?)?/;
/** Of the em. Simulated bold draws a line this wide around each glyph. */
const BOLD_WIDTH = 0.02;

// A Scene stores each glyph object once, so each is made once.
const turnedLetters = new WeakMap<Letter, Letter>();
const edges = new WeakMap<Glyph, Glyph>();

export function drawGlyphs(
  painter: Painter,
  parts: Parts,
  fontPath: string,
  element: Element,
  style: number,
  matrix: Matrix,
): void {
  const { attributes } = element;
  const text = (attributes.UnicodeString ?? '').replace(/^\{\}/, '');
  const [x, y, em] = [attributes.OriginX, attributes.OriginY, attributes.FontRenderingEmSize].map(Number);
  const isBold = /Bold/.test(attributes.StyleSimulations ?? '');
  const isItalic = /Italic/.test(attributes.StyleSimulations ?? '');
  const isSideways = flagOf(element, 'IsSideways');
  // A fragment is the number of a font in a collection.
  const face = faceAt(painter, parts, fontPath, Number(/#(\d+)$/.exec(attributes.FontUri ?? '')?.[1] ?? 0));
  if (face === undefined) return;
  if (face === 'lost')
    return painter.text(
      { text, family: 'Arial', em, bold: isBold, italic: isItalic },
      style,
      multiply(matrix, [1, 0, 0, -1, x, y]),
    );
  const characters = [...text];
  const entries = attributes.Indices?.split(';') ?? [];
  const direction = Number(attributes.BidiLevel ?? 0) % 2 ? -1 : 1;
  const length = (hundredths = ''): number => (Number(hundredths) * face.em) / 100;
  const glyphs: Glyph[] = [];
  const positions: number[] = [];
  for (
    let [entry, at, pen, inCluster] = [0, 0, 0, 0];
    entry < entries.length || at < characters.length;
    entry++, inCluster--
  ) {
    const [, count = 1, glyphCount = 1, index, advance, across, up] = ENTRY.exec(entries[entry] ?? '')!;
    const own = inCluster > 0 ? '' : characters.slice(at, (at += Math.max(1, Number(count)))).join('');
    if (inCluster <= 0) inCluster = Math.min(Number(glyphCount), entries.length);
    const upright = index ? face.byIndex(Number(index), own) : own ? face.letter(own.codePointAt(0)!) : undefined;
    const letter = upright && isSideways ? sideways(upright, face) : upright;
    if (letter) {
      glyphs.push(letter);
      positions.push(direction * (pen + length(across) + (direction < 0 ? letter.advance : 0)), length(up));
    }
    pen += advance?.trim() ? length(advance) : (letter?.advance ?? 0) + (isBold ? BOLD_WIDTH * face.em : 0);
  }
  const capital = em / face.em;
  const slant = isItalic ? 0.364 : 0;
  const placed = multiply(matrix, [capital, 0, slant * capital, -capital, x, y]);
  const start = painter.scene.offset;
  painter.scene.glyphs(style, placed, { glyphs, positions });
  if (text) painter.texts?.marks.push({ text, matrix: placed, start, end: painter.scene.offset });
  if (!isBold) return;
  const weight = BOLD_WIDTH * em * Math.sqrt(Math.abs(matrix[0] * matrix[3] - matrix[1] * matrix[2]));
  if (!(weight >= 0 && weight < 1e9)) throw new DamageError('a text has no usable size');
  const pen = painter.scene.addStyle({ ...painter.scene.styleAt(style), weight });
  painter.scene.glyphs(pen, placed, { glyphs: glyphs.map(edgeOf), positions });
}

/** The letter turned a quarter to the left, with the middle of its top at the origin. It takes one em. */
function sideways(letter: Letter, { em, descent }: EmbeddedFace): Letter {
  if (!turnedLetters.has(letter)) {
    const turned = transformLetter(letter, [0, 1, -1, 0, em - descent, -letter.advance / 2], em);
    turnedLetters.set(letter, { ...turned, text: letter.text });
  }
  return turnedLetters.get(letter)!;
}

/** The outline of a glyph as a line. It is no character, so that a search finds the text once. */
function edgeOf(glyph: Glyph): Glyph {
  if (!edges.has(glyph)) edges.set(glyph, { path: glyph.path, bounds: glyph.bounds, filled: false });
  return edges.get(glyph)!;
}

/** Undefined while it loads. */
function faceAt(painter: Painter, parts: Parts, path: string, fontIndex: number): EmbeddedFace | 'lost' | undefined {
  try {
    return painter.load(`font ${path} ${fontIndex}`, async () => {
      const { readOutlineFace } = await import('../../../assets/fonts/outline/face.js');
      const face = readOutlineFace(unmasked(parts.bytes(path), path), fontIndex, path);
      const letters = new Map<string, Letter>();
      const byIndex = (index: number, text: string): Letter => {
        const key = `${index} ${text}`;
        if (!letters.has(key)) letters.set(key, { ...face.shapeable!.glyph(index), text });
        return letters.get(key)!;
      };
      return { ...face, byIndex };
    });
  } catch (error) {
    painter.warnings.recover(
      error,
      'damaged-font',
      `${baseName(path)}: ${parts.has(path) ? messageOf(error) : 'the package lacks it'}`,
    );
    return 'lost';
  }
}

/** The first 32 bytes of an `.odttf` part are masked with the digits of its name. */
function unmasked(bytes: Uint8Array, path: string): Uint8Array {
  const key = /([\da-f]{32})\.odttf$/.exec(path.replace(/[-{}]/g, ''))?.[1].match(/../g)?.reverse();
  return key ? bytes.map((byte, i) => (i < 32 ? byte ^ parseInt(key[i % 16], 16) : byte)) : bytes;
}
