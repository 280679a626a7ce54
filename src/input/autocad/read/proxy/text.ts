import { DEFAULT_TEXT_STYLE, type TextStyle } from '../../../../assets/fonts/text-style.js';
import { Recent } from '../../../../base/recent.js';
import type { Table } from '../../../../base/table.js';
import type { Drawing } from '../../model/drawing.js';
import type { Text } from '../../model/text.js';
import type { EntityBase } from '../../model/traits.js';
import { Chunk } from './chunks.js';
import type { Cursor } from './cursor.js';
import { inPlaneOf } from './primitives.js';

/** What the two forms of a text's chunk say after its place. */
interface Lettering extends Pick<Text, 'text' | 'height' | 'widthFactor' | 'oblique' | 'backward' | 'upsideDown'> {
  readonly style: TextStyle;
}

/** A font is looked up once for each style object, and the texts of a drawing's proxy graphics share a few. */
const namedStyles = new Recent<TextStyle>(64);

/** Adds the text's style to `styles`. */
export function readProxyText(
  type: Chunk,
  data: Cursor,
  base: EntityBase,
  styles: Table<TextStyle>,
  drawing: Drawing,
): Text {
  const unicode = type === Chunk.UnicodeText || type === Chunk.StyledUnicodeText;
  const start = data.point();
  const normal = data.point();
  const direction = inPlaneOf(normal, data.point());
  const isPlain = type === Chunk.Text || type === Chunk.UnicodeText;
  const lettering = isPlain ? readPlain(data, unicode, drawing) : readStyled(data, unicode);
  styles.add(lettering.style);
  // Spelled out, as spreading takes several times as long.
  return {
    type: 'TEXT',
    handle: base.handle,
    traits: base.traits,
    position: inPlaneOf(normal, start),
    alignmentPoint: undefined,
    rotation: Math.atan2(direction.y, direction.x),
    horizontalAlignment: 0,
    verticalAlignment: 0,
    normal,
    text: lettering.text,
    style: lettering.style.name,
    height: lettering.height,
    widthFactor: lettering.widthFactor,
    oblique: lettering.oblique,
    backward: lettering.backward,
    upsideDown: lettering.upsideDown,
  };
}

function readPlain(data: Cursor, unicode: boolean, drawing: Drawing): Lettering {
  const [height, widthFactor, oblique] = data.doubles(3);
  const style = drawing.textStyles.get('STANDARD') ?? DEFAULT_TEXT_STYLE;
  return { text: data.string(unicode), style, height, widthFactor, oblique, backward: false, upsideDown: false };
}

function readStyled(data: Cursor, unicode: boolean): Lettering {
  const whole = data.string(unicode);
  const [length] = data.ints(2);
  const [height, widthFactor, oblique] = data.doubles(4);
  const [backward, upsideDown, vertical, underlined, overlined] = data.ints(5).map(Boolean);
  const [bold, italic] = unicode ? data.ints(4).map(Boolean) : [false, false];
  const family = unicode ? data.string(true) : '';
  const font = data.string(unicode);
  const bigFont = data.string(unicode);
  const name = `${font}|${bigFont}|${family}|${bold}|${italic}|${vertical}`;
  const style = namedStyles.get(name, () => ({
    ...DEFAULT_TEXT_STYLE,
    name,
    font,
    bigFont,
    family,
    bold,
    italic,
    vertical,
  }));
  const text =
    (underlined ? '%%u' : '') + (overlined ? '%%o' : '') + (unicode && length > 0 ? whole.slice(0, length) : whole);
  return { text, style, height, widthFactor, oblique, backward, upsideDown };
}
