/** TEXT, ATTRIB and ATTDEF. */
import { hasCodes, parseTextLine } from '../../assets/fonts/control-codes.js';
import type { Font } from '../../assets/fonts/font.js';
import { drawRules, fitFactor, reportFont, Run, slantOf } from '../../assets/fonts/run.js';
import { type TextMeasures, textStyleOf } from '../../assets/fonts/text-style.js';
import { type Matrix, multiply } from '../../base/geometry/matrix.js';
import type { Vec3 } from '../../base/geometry/vector.js';
import type { TextLine } from './body.js';
import type { TextContext } from './context.js';
import { repaired } from './mojibake.js';

const CENTER = 1;
const RIGHT = 2;
const ALIGNED = 3;
const MIDDLE = 4;
const FIT = 5;

const BOTTOM = 1;
const VERTICAL_MIDDLE = 2;
const TOP = 3;

/** In capital heights. Fonts differ this much in their descent. */
const BASELINE_TOLERANCE = 0.2;

export interface TextLineLayout {
  readonly run: Run;
  /** From the run's text space to the entity's OCS. */
  readonly matrix: Matrix;
  readonly ruled: readonly RuledSpan[];
}

interface RuledSpan {
  readonly rules: number;
  readonly left: number;
  readonly right: number;
}

const NO_RULES: readonly RuledSpan[] = [];

export function drawTextLine(context: TextContext, text: TextLine, style: number, plane: Matrix): void {
  if (text.text === '') return;
  const { run, matrix, ruled } = layOutTextLine(context, text);
  const placed = multiply(plane, matrix);
  const start = context.scene.offset;
  context.scene.glyphs(style, placed, run);
  for (const { rules, left, right } of ruled) drawRules(context.scene, style, placed, rules, left, right);
  context.texts?.addLine(context, text, plane, matrix, start);
}

/** The point that it is justified to, in its OCS. Aligned and fitted text counts from its start. */
export function anchorOf(text: TextLine): Vec3 {
  const { position, horizontalAlignment: across, verticalAlignment: up } = text;
  const fromStart = across === ALIGNED || across === FIT || (across === 0 && up === 0);
  return fromStart ? position : (text.alignmentPoint ?? position);
}

export function layOutTextLine(measures: TextMeasures, text: TextLine): TextLineLayout {
  const { warnings } = measures;
  const textStyle = textStyleOf(measures, text.style);
  const font = measures.fonts.font(textStyle);
  reportFont(font, warnings);
  const run = new Run();
  let ruled = NO_RULES;
  const content = repaired(measures, text.text);
  if (hasCodes(content) || font.orderFor(content)) {
    ruled = font.line(parseTextLine(content)).map(({ text: part, rules }) => {
      const left = run.x;
      return { rules: font.vertical ? 0 : rules, left, right: run.add(part, font, warnings).right };
    });
  } else run.add(font.encoded(content), font, warnings);
  const height = text.height > 0 ? text.height : textStyle.height || 1;
  return { run, matrix: place(text, height, run, font), ruled };
}

function place(text: TextLine, height: number, run: Run, { vertical, descent, guessed }: Font): Matrix {
  const { position, horizontalAlignment: across, verticalAlignment: up } = text;
  const second = text.alignmentPoint ?? position;
  const spans = across === ALIGNED || across === FIT;
  const length = vertical ? -run.y : run.right;
  let width = height * (text.widthFactor > 0 ? text.widthFactor : 1);
  let angle = text.rotation;

  if (spans) {
    const distance = Math.hypot(second.x - position.x, second.y - position.y);
    if (distance > 0 && length > 0) {
      const stretch = distance / (length * (vertical ? height : width));
      if (across === ALIGNED || !vertical) width *= stretch;
      if (across === ALIGNED || vertical) height *= stretch;
      angle = Math.atan2(second.y - position.y, second.x - position.x);
      // Backward text runs against its baseline, and vertical text across it.
      angle += vertical ? Math.PI / 2 : text.backward ? Math.PI : 0;
    }
  }

  // Programs differ on how vertical text is aligned, so a start that was stored is kept.
  const fromStart =
    spans || (across === 0 && up === 0) || (vertical && (second.x !== position.x || second.y !== position.y));
  // The point of text space that lies on the anchor.
  const along = fromStart
    ? 0
    : across === RIGHT
      ? length
      : across === CENTER || across === MIDDLE
        ? (length + (vertical ? 0 : run.left)) / 2
        : 0;
  const x = vertical ? 0 : along;
  let y = 0;
  if (vertical) y = -along;
  else if (across === MIDDLE) y = middleOf(run);
  else if (!spans) y = up === TOP ? 1 : up === VERTICAL_MIDDLE ? 0.5 : up === BOTTOM ? -descent : 0;
  const anchor = fromStart ? position : second;

  const flipX = text.backward ? -1 : 1;
  const flipY = text.upsideDown ? -1 : 1;
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  if (guessed && x > 0 && !spans) {
    // AutoCAD stores where aligned text starts, which tells how wide it is in the font that we lack.
    const [dx, dy] = [second.x - position.x, second.y - position.y];
    const startsOnBaseline = Math.abs((flipY * (dy * cos - dx * sin)) / height - y) < BASELINE_TOLERANCE;
    if (startsOnBaseline) width *= fitFactor((flipX * (dx * cos + dy * sin)) / (x * width), run.glyphs.length);
  }
  const lean = flipX * height * slantOf(text.oblique);
  const a = cos * flipX * width;
  const b = sin * flipX * width;
  const upX = -sin * flipY * height;
  const upY = cos * flipY * height;
  // The anchor is found on the upright text, which then leans about its baseline.
  return [a, b, upX + cos * lean, upY + sin * lean, anchor.x - a * x - upX * y, anchor.y - b * x - upY * y];
}

function middleOf(run: Run): number {
  const [bottom, top] = run.verticalExtent();
  return (bottom + top) / 2;
}
