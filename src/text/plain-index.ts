/**
 * Where the letter at `start` of a text as it is set lies in its `plain` words. Shaping and a font's own encoding change the
 * length of words, but they keep the spaces, so the place is counted from the last of those.
 */
export function indexInPlain(letters: string, start: number, plain: string): number {
  if (start === 0 || letters === plain) return start;
  let inLetters = 0;
  let inPlain = 0;
  for (let space = letters.indexOf(' '); space >= 0 && space < start; space = letters.indexOf(' ', inLetters)) {
    inLetters = space + 1;
    inPlain = plain.indexOf(' ', inPlain) + 1 || plain.length;
  }
  return Math.min(inPlain + start - inLetters, plain.length);
}
