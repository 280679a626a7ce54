/** The order in which a line with Hebrew or Arabic is set. As in AutoCAD, the line as a whole runs from the left. */
import bidiFactory from 'bidi-js';

// The package's types are those of its CommonJS form, but its module has a default export.
const bidi = (bidiFactory as unknown as typeof bidiFactory.default)();

/** For each place from the left: which of the `characters` stands there, and its mirror image if it takes that. */
export function visualOrder(characters: readonly string[]): { index: number; mirrored: string | undefined }[] {
  // The library counts in UTF-16 units.
  const text = characters.map((character) => (character.length === 1 ? character : 'a')).join('');
  const levels = bidi.getEmbeddingLevels(text, 'ltr');
  return bidi.getReorderedIndices(text, levels).map((index) => ({
    index,
    mirrored: (levels.levels[index] & 1 && bidi.getMirroredCharacter(text[index])) || undefined,
  }));
}
