/** The order in which a line with Hebrew or Arabic is set. As in AutoCAD, the line as a whole runs from the left. */
import bidiFactory from 'bidi-js';

// The package's types are those of its CommonJS form, but its module has a default export.
const bidi = (bidiFactory as unknown as typeof bidiFactory.default)();

/** A place in a line: which of the line's characters stands there, and its mirror image if it takes that. */
interface Place {
  readonly index: number;
  readonly mirrored: string | undefined;
}

/**
 * Takes the characters of each line that one paragraph wraps into, and gives the places of each line from the left.
 * Directions are resolved for the whole paragraph, because a number or a sign takes its own from the words before it.
 */
export function visualOrder(lines: readonly (readonly string[])[]): Place[][] {
  // The library counts in UTF-16 units.
  const texts = lines.map((line) => line.map((character) => (character.length === 1 ? character : 'a')).join(''));
  const paragraph = bidi.getEmbeddingLevels(texts.join(' '), 'ltr');
  let start = 0;
  return texts.map((text) => {
    const levels = paragraph.levels.subarray(start, start + text.length);
    start += text.length + 1;
    const paragraphs = [{ start: 0, end: text.length - 1, level: 0 }];
    return bidi.getReorderedIndices(text, { levels, paragraphs }).map((index) => ({
      index,
      mirrored: (levels[index] & 1 && bidi.getMirroredCharacter(text[index])) || undefined,
    }));
  });
}
