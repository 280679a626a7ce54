/** Sets lines of text in a box. Scripts need sizes before any font is loaded, so a named font is measured as Arial. */
import { advanceIn } from '../../assets/fonts/builtin/advances.js';
import { placement } from '../../base/geometry/matrix.js';
import { RADIANS_PER_DEGREE } from '../../base/geometry/vector.js';
import type { TextStyle } from '../sketch/data.js';
import { COSTS } from './budget.js';
import { apply, type Pen, type Point } from './pen.js';

export interface Span extends Pick<TextStyle, 'height' | 'color' | 'bold' | 'italic'> {
  readonly text: string;
  /** Empty for the built-in font. */
  readonly family: string;
  readonly underline?: boolean;
}

export interface Line {
  /** At least one. */
  readonly spans: readonly Span[];
  /** 0 is left, 0.5 centred and 1 right. */
  readonly align: number;
  /** A factor on its height. */
  readonly spacing: number;
}

export interface Box {
  /** The point of the box that lies on the anchor, as shares of its width from the left and its height from the top. */
  readonly across: number;
  readonly down: number | 'baseline';
  /** Degrees. */
  readonly angle: number;
  readonly scale: number;
  /** Default: that of the longest line. */
  readonly width?: number;
}

/** In ems. */
export const CAPITAL = 0.716;
/** In capital heights. */
export const ASCENT = 0.905 / CAPITAL;
export const LINE_HEIGHT = 1.15 / CAPITAL;

/** In ems. Other letters are 0.556, and those of East Asia 1. */
const ADVANCES = new Map(
  Object.entries({
    "'ijl|": 0.222,
    ' !,./:;I[\\]ft': 0.278,
    '"()*-`r{}°²³': 0.333,
    Jcksvxyz: 0.5,
    '+<=>~FTZ': 0.6,
    '&ABEKPSVXYÄÅ': 0.667,
    CDHNRUwÜ: 0.722,
    GOQÖØ: 0.778,
    'Mm%': 0.833,
    'W@': 0.944,
  }).flatMap(([letters, advance]) => Array.from(letters, (letter) => [letter, advance] as const)),
);

export function widthOf({ text, family, height, bold }: Span): number {
  let capitals = 0;
  for (const letter of text) {
    const stroked = family ? undefined : advanceIn('romans', letter.charCodeAt(0));
    capitals += stroked ?? (ADVANCES.get(letter) ?? (letter >= '\u2e80' ? 1 : 0.556)) / CAPITAL;
  }
  return capitals * height * (bold && family ? 1.06 : 1);
}

const lengthOf = ({ spans }: Line): number => spans.reduce((sum, span) => sum + widthOf(span), 0);
const capitalOf = ({ spans }: Line): number => spans.reduce((most, { height }) => Math.max(most, height), 0);
const heightOf = (line: Line): number => capitalOf(line) * LINE_HEIGHT * line.spacing;

export function linesOf(span: Span, align: number): Line[] {
  return span.text.split('\n').map((text) => ({ spans: [{ ...span, text }], align, spacing: 1 }));
}

export function sizeOf({ budget }: Pen, lines: readonly Line[]): [width: number, height: number] {
  for (const { spans } of lines) for (const { text } of spans) budget.spend(COSTS.call + 2 * text.length);
  return [
    lines.reduce((most, line) => Math.max(most, lengthOf(line)), 0),
    lines.reduce((sum, line) => sum + heightOf(line), 0),
  ];
}

/** `anchor` is in the symbol's coordinates. */
export function letter(pen: Pen, lines: readonly Line[], anchor: Point, box: Box): void {
  if (lines.length === 0) return;
  const [longest, height] = sizeOf(pen, lines);
  const { across, down, angle, scale, width = longest } = box;
  const matrix = placement(...anchor, angle * RADIANS_PER_DEGREE, scale);
  let top = down === 'baseline' ? ASCENT * capitalOf(lines[0]) : down * height;
  for (const line of lines) {
    const baseline = top - ASCENT * capitalOf(line);
    let x = line.align * (width - lengthOf(line)) - across * width;
    // A span on its own is aligned by its font's true widths.
    const share = line.spans.length === 1 ? line.align : 0;
    for (const span of line.spans) {
      const { text, family, color, bold, italic, underline } = span;
      const literal = text.replace(/%/g, '%%%').replace(/\^/g, '^ ');
      const style: TextStyle = {
        height: span.height * scale,
        rotation: angle,
        align: share === 0 ? 'left' : share === 1 ? 'right' : 'center',
        font: family ? `${family}.ttf` : undefined,
        color,
        bold,
        italic,
      };
      if (text.trim())
        pen.text((underline ? '%%u' : '') + literal, apply(matrix, x + share * widthOf(span), baseline), style);
      x += widthOf(span);
    }
    top -= heightOf(line);
  }
}
