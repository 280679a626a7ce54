/** TEXT2, and the paragraphs and text blocks that RICHTEXT2 draws. */
import { RADIANS_PER_DEGREE } from '../../../base/geometry/vector.js';
import { COSTS } from '../budget.js';
import { letter, type Line, linesOf, type Span, widthOf } from '../lettering.js';
import { apply } from '../pen.js';
import { asNumber, asString, clamp, Fault, shortened, textOf, type Value } from '../values.js';
import { colorOf } from './attributes.js';
import type { Command, GdlFrame, Paragraph, TextBlock } from './frame.js';
import { ORDER } from './shapes.js';

export function spanOf(value: Value, { settings, machine }: GdlFrame): Span {
  machine.budget.spend(COSTS.call);
  return { ...settings.style, text: machine.budget.text(textOf(value)), color: colorOf(settings.pen) };
}

const acrossOf = (anchor: number): number => ((anchor - 1) % 3) / 2;

/** Text turns and grows with the transforms, but is never mirrored. */
function draw(frame: GdlFrame, x: number, y: number, { lines, anchor, angle, width, onPaper }: TextBlock): void {
  const { pen } = frame.machine;
  const [a, b, c, d] = pen.matrix;
  const mirrored = a * d < b * c;
  // Mirrored, it takes the same room: it reads along the baseline that points to the right.
  const [flipAcross, flipDown] = [mirrored && a < -1e-9, mirrored && a >= -1e-9];
  const [across, down] = [acrossOf(anchor), Math.floor((anchor - 1) / 3) / 2];
  pen.order = frame.settings.drawIndex ?? ORDER.text;
  letter(pen, lines, apply(pen.matrix, x, y), {
    across: flipAcross ? 1 - across : across,
    down: flipDown ? 1 - down : down,
    angle: Math.atan2(b, a) / RADIANS_PER_DEGREE + (flipAcross ? 180 : 0) + (mirrored ? -angle : angle),
    scale: Math.hypot(c, d) * (onPaper ? frame.paperScale : 1),
    width,
  });
}

/** Breaks at line ends, and between words where a line would pass `width`. */
function wrap({ spans, align, spacing }: Paragraph, width: number, frame: GdlFrame): Line[] {
  const lines: Span[][] = [[]];
  let filled = 0;
  for (const span of spans) {
    const words = span.text.match(/\n|[^\n ]+| +/g) ?? [];
    frame.machine.budget.spend(COSTS.call * (words.length + 1) + COSTS.element * span.text.length);
    let joins = false;
    for (const text of words) {
      const length = widthOf({ ...span, text });
      const breaks = text === '\n' || (filled > 0 && filled + length > width && text[0] !== ' ');
      if (text === '\n' && lines.at(-1)!.length === 0) lines.at(-1)!.push({ ...span, text: '' });
      if (breaks) {
        lines.push([]);
        [filled, joins] = [0, false];
      }
      if (text === '\n') continue;
      const line = lines.at(-1)!;
      line.push({ ...span, text: (joins ? line.pop()!.text : '') + text });
      [filled, joins] = [filled + length, true];
    }
  }
  return lines
    .filter((line) => line.length > 0)
    .map((line) => ({
      spans: line.map((span, i) => (i + 1 < line.length ? span : { ...span, text: span.text.trimEnd() })),
      align,
      spacing,
    }));
}

export function beginParagraph(name: Value, [alignment, , , , spacing = 1]: Value[], frame: GdlFrame): void {
  frame.machine.budget.spend(COSTS.call);
  frame.paragraph = {
    spans: [],
    align: alignment === 2 ? 0.5 : alignment === 3 ? 1 : 0,
    spacing: asNumber(spacing) || 1,
  };
  frame.project.attributes.paragraphs.set(textOf(name), frame.paragraph);
}

/** Each of its contents is a paragraph's name, or else plain text. TEXTBLOCK_ counts them first. */
export function defineTextBlock(name: Value, values: Value[], counted: boolean, frame: GdlFrame): void {
  const { paragraphs, textBlocks } = frame.project.attributes;
  const [width, anchor, angle, , , onPaper] = Array.from({ length: 6 }, (_, i) => asNumber(values[i]));
  const lines = values.slice(counted ? 7 : 6).flatMap((content) => {
    const paragraph = paragraphs.get(textOf(content)) ?? { spans: [spanOf(content, frame)], align: 0, spacing: 1 };
    return wrap(paragraph, width > 0 ? width : Infinity, frame);
  });
  frame.machine.budget.spend(COSTS.call);
  textBlocks.set(textOf(name), {
    lines,
    anchor: clamp(Math.round(anchor), 1, 9),
    angle,
    width: width > 0 ? width : undefined,
    onPaper: onPaper !== 0,
  });
}

export const TEXTS: Record<string, Command> = {
  text2(values, frame) {
    if (values.length !== 3) throw new Fault(`TEXT2 takes 3 values, not ${values.length}`);
    const { anchor } = frame.settings.style;
    const span = spanOf(values[2], frame);
    frame.machine.budget.spend(COSTS.point * span.text.length);
    const lines = linesOf(span, acrossOf(anchor));
    draw(frame, asNumber(values[0]), asNumber(values[1]), { lines, anchor, angle: 0, width: undefined, onPaper: true });
  },
  richtext2([x, y, name], frame) {
    const block = frame.project.attributes.textBlocks.get(textOf(name));
    if (!block) throw new Fault(`there is no text block "${shortened(asString(name))}"`);
    draw(frame, asNumber(x), asNumber(y), block);
  },
};
