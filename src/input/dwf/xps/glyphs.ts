/** XPS's text, in the fonts that the package holds. */
import type { Letter } from '../../../assets/fonts/letter.js';
import type { OutlineFace } from '../../../assets/fonts/outline/letter.js';
import { baseName } from '../../../assets/resolver.js';
import { messageOf } from '../../../base/errors.js';
import { type Matrix, multiply } from '../../../base/geometry/matrix.js';
import type { Glyph } from '../../../scene/scene.js';
import type { Painter } from '../painter.js';
import type { Element, Parts } from '../parts.js';

type EmbeddedFace = OutlineFace & { byIndex(index: number, text: string): Letter };

/** `(characters:glyphs)index,advance,across,up`. Lengths are in hundredths of the em. */
const ENTRY = /^\s*(?:\((\d+)(?::(\d+))?\))?(\d*)(?:,([^,]*)(?:,([^,]*)(?:,([^,]*))?)?)?/;

export function drawGlyphs(
  painter: Painter,
  parts: Parts,
  fontPath: string,
  { attributes }: Element,
  style: number,
  matrix: Matrix,
): void {
  const text = (attributes.UnicodeString ?? '').replace(/^\{\}/, '');
  const [x, y, em] = [attributes.OriginX, attributes.OriginY, attributes.FontRenderingEmSize].map(Number);
  const face = faceAt(painter, parts, fontPath);
  if (face === undefined) return;
  if (face === 'lost') return painter.text({ text, family: 'Arial', em }, style, multiply(matrix, [1, 0, 0, -1, x, y]));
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
    const letter = index ? face.byIndex(Number(index), own) : own ? face.letter(own.codePointAt(0)!) : undefined;
    if (letter) {
      glyphs.push(letter);
      positions.push(direction * (pen + length(across) + (direction < 0 ? letter.advance : 0)), length(up));
    }
    pen += advance?.trim() ? length(advance) : (letter?.advance ?? 0);
  }
  const capital = em / face.em;
  const slant = /Italic/.test(attributes.StyleSimulations ?? '') ? 0.364 : 0;
  const placed = multiply(matrix, [capital, 0, slant * capital, -capital, x, y]);
  const start = painter.scene.offset;
  painter.scene.glyphs(style, placed, { glyphs, positions });
  if (text) painter.texts?.marks.push({ text, matrix: placed, start, end: painter.scene.offset });
}

/** Undefined while it loads. */
function faceAt(painter: Painter, parts: Parts, path: string): EmbeddedFace | 'lost' | undefined {
  try {
    return painter.load(`font ${path}`, async () => {
      const { readOutlineFace } = await import('../../../assets/fonts/outline/face.js');
      const face = readOutlineFace(unmasked(parts.bytes(path), path), 0, path);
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
