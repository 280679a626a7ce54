/** What a reader sees of a text that the kernel has set. */
import { Font } from '../../../../assets/fonts/font.js';
import { BreakField, Logged, NONE, SpanField } from '../../../../kernel/drawing/compose-layout.js';
import { DrawingKernel } from '../../../../kernel/drawing/kernel.js';
import { stringAt } from '../../../../kernel/drawing/strings.js';
import type { LineBreak } from '../../../../scene/scene.js';
import { indexInPlain } from '../../../../text/plain-index.js';

/** `row` is the address of the text's `Logged`, and `fonts` are by the kernel's numbers. */
export function loggedWords(
  kernel: DrawingKernel,
  row: number,
  fonts: readonly Font[],
): { text: string; breaks: LineBreak[] } {
  const { words } = kernel;
  const field = (name: Logged): number => words[(row >>> 2) + name] >>> 0;
  const written = stringAt(kernel, field(Logged.Words), field(Logged.WrittenLength));
  const firstSpan = field(Logged.Spans) / 4;
  const spansEnd = field(Logged.SpansEnd) / 4;
  const breaks: LineBreak[] = [];
  // Only MTEXT ends with a paragraph. The rules of a TEXT do not divide its words.
  if (words[spansEnd - SpanField.Size + SpanField.Font] !== NONE)
    return { text: fonts[words[firstSpan + SpanField.Font]].spelled(written), breaks };

  const lettersAddress = field(Logged.Words) + 2 * written.length;
  let nextBreak = field(Logged.Breaks) / 4;
  let text = '';
  for (let span = firstSpan, from = 0, firstLetter = 0; span < spansEnd - SpanField.Size; span += SpanField.Size) {
    const part = written.slice(from, (from = words[span + SpanField.WrittenEnd]));
    const font = words[span + SpanField.Font];
    const plain = font === NONE ? part : fonts[font].spelled(part);
    const endLetter = words[span + SpanField.LetterEnd];
    let letters: string | undefined;
    while (nextBreak < field(Logged.BreaksEnd) / 4 && words[nextBreak + BreakField.Letter] < endLetter) {
      letters ??= stringAt(kernel, lettersAddress + 2 * firstLetter, endLetter - firstLetter);
      const within = indexInPlain(letters, words[nextBreak + BreakField.Letter] - firstLetter, plain);
      breaks.push({ index: text.length + within, start: words[nextBreak + BreakField.Start] });
      nextBreak += BreakField.Size;
    }
    text += plain;
    firstLetter = endLetter;
  }
  return { text, breaks };
}
