import { DEFAULT_TEXT_STYLE, type TextStyle } from '../../../../assets/fonts/text-style.js';
import type { Table } from '../../../../base/table.js';
import type { Drawing } from '../../model/drawing.js';
import type { Text } from '../../model/text.js';
import type { EntityBase } from '../../model/traits.js';
import { Chunk } from './chunks.js';
import type { Cursor } from './cursor.js';
import { inPlaneOf } from './primitives.js';

/** Adds the text's style to `styles`. */
export function readProxyText(
  type: Chunk,
  data: Cursor,
  base: EntityBase,
  styles: Table<TextStyle>,
  drawing: Drawing,
): Text {
  const unicode = type === Chunk.UnicodeText || type === Chunk.StyledUnicodeText;
  const [start, normal, direction] = [data.point(), data.point(), data.point()];
  const { x, y } = inPlaneOf(normal, direction);
  const placed = {
    type: 'TEXT',
    ...base,
    position: inPlaneOf(normal, start),
    alignmentPoint: undefined,
    rotation: Math.atan2(y, x),
    horizontalAlignment: 0,
    verticalAlignment: 0,
    normal,
  } as const;

  if (type === Chunk.Text || type === Chunk.UnicodeText) {
    const [height, widthFactor, oblique] = data.doubles(3);
    const style = drawing.textStyles.get('STANDARD') ?? DEFAULT_TEXT_STYLE;
    styles.add(style);
    const text = data.string(unicode);
    return { ...placed, text, style: style.name, height, widthFactor, oblique, backward: false, upsideDown: false };
  }

  const whole = data.string(unicode);
  const [length] = data.ints(2);
  const [height, widthFactor, oblique] = data.doubles(4);
  const [backward, upsideDown, vertical, underlined, overlined] = data.ints(5).map(Boolean);
  const [bold, italic] = unicode ? data.ints(4).map(Boolean) : [false, false];
  const family = unicode ? data.string(true) : '';
  const [font, bigFont] = [data.string(unicode), data.string(unicode)];
  const name = [font, bigFont, family, bold, italic, vertical].join('|');
  styles.add({ ...DEFAULT_TEXT_STYLE, name, font, bigFont, family, bold, italic, vertical });
  const text =
    (underlined ? '%%u' : '') + (overlined ? '%%o' : '') + (unicode && length > 0 ? whole.slice(0, length) : whole);
  return { ...placed, text, style: name, height, widthFactor, oblique, backward, upsideDown };
}
