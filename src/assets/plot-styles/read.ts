/** CTB and STB files: a line of text, three words, then zlib data that holds nested `name=value` lines. */
import { CheckedView } from '../../base/checked-view.js';
import { DamageError, inLibrary, rethrowUnlessDamage, unlessDamaged } from '../../base/damage.js';
import { WhiteprintError } from '../../base/errors.js';
import { decompress } from '../../base/inflate.js';
import { decodeMostlyUtf8 } from '../../base/mostly-utf8.js';
import type { Cap, Join } from '../../scene/scene.js';
import type { PlotStyle, PlotStyleTable } from './table.js';

const SIGNATURE = /^PIAFILEVERSION_\d\.\d,([CS]TB)VER\d,compress\r\npmzlibcodec/;
/** Where the data starts: after words of 32 bits as AutoCAD writes them, or of 64 as programs on Unix do. */
const [DATA, WIDE_DATA] = [60, 72];
const MAX_TEXT = 1 << 24;

const OBJECT_COLORS = [-1, 0xc3ffffff | 0];
const GRAYSCALE = 2;
const OBJECT_LINETYPE = 31;
const SOLID_FILLS = [64, 73];
/** The diamond, which is the fourth of each, is drawn as the nearest. */
const CAPS: Cap[] = ['butt', 'square', 'round', 'round'];
const JOINS: Join[] = ['miter', 'bevel', 'round', 'miter'];

interface Section {
  readonly values: Map<string, string>;
  readonly sections: Map<string, Section>;
}

/** Throws an error that names the cause if it cannot. */
export async function readPlotStyleTable(bytes: Uint8Array): Promise<PlotStyleTable> {
  const kind = SIGNATURE.exec(String.fromCharCode(...bytes.subarray(0, DATA)))?.[1];
  if (!kind || bytes.length <= DATA) throw new DamageError('it is not a CTB or STB file');
  const isZlib = (at: number): boolean => (bytes[at] & 0x0f) === 8 && (256 * bytes[at] + bytes[at + 1]) % 31 === 0;
  const [start, sizeAt] = !isZlib(DATA) && isZlib(WIDE_DATA) ? [WIDE_DATA, WIDE_DATA - 8] : [DATA, DATA - 4];
  const { text, damaged } = await unpack(bytes.subarray(start, start + new CheckedView(bytes).getUint32(sizeAt, true)));
  const root = parse(decodeText(text));
  const weights = root.sections.get('custom_lineweight_table')?.values;

  const styles = new Map<string | number, PlotStyle>();
  const ignored = new Set<string>();
  for (const [index, { values }] of root.sections.get('plot_style')?.sections ?? []) {
    const number = (name: string, otherwise: number): number => Number(values.get(name) ?? otherwise);
    const color = number('mode_color', number('color', -1));
    // Lineweight 0 is the object's own, so the list of widths starts at 1.
    const weight = Number(weights?.get(String(number('lineweight', 0) - 1)));
    const style = {
      color: OBJECT_COLORS.includes(color) ? undefined : color & 0xffffff,
      grayscale: (number('color_policy', 0) & GRAYSCALE) !== 0,
      screening: Math.max(0, number('screen', 100) / 100),
      weight: weight >= 0 && weight <= 100 ? weight : undefined,
      cap: CAPS[number('end_style', -1)],
      join: JOINS[number('join_style', -1)],
    };
    const names = ['name', 'localized_name'].map((name) => values.get(name)?.toUpperCase() ?? '');
    for (const key of kind === 'CTB' ? [Number(index) + 1] : names) styles.set(key, style);
    if (number('linetype', OBJECT_LINETYPE) !== OBJECT_LINETYPE) ignored.add('linetypes');
    if (!SOLID_FILLS.includes(number('fill_style', SOLID_FILLS[0]))) ignored.add('fill patterns');
  }
  if (styles.size === 0) throw new DamageError('it holds no plot styles');
  return {
    styleFor: (object) => styles.get(kind === 'CTB' ? object.colorIndex : object.plotStyle.toUpperCase() || 'NORMAL'),
    ignored: [...ignored],
    damaged,
  };
}

/** AutoCAD does not check the sum that ends the data, and some writers get it wrong. */
async function unpack(packed: Uint8Array): Promise<{ text: Uint8Array; damaged: boolean }> {
  try {
    return { text: await decompress(packed, 'deflate', checkSize), damaged: false };
  } catch (error) {
    rethrowUnlessDamage(error);
    const { unzlibSync } = await import('fflate');
    const text = unlessDamaged(() => inLibrary(() => unzlibSync(packed, { out: new Uint8Array(MAX_TEXT) })));
    if (!text) throw error;
    return { text, damaged: true };
  }
}

function checkSize(size: number): void {
  if (size > MAX_TEXT) throw new WhiteprintError('limit', `it unpacks to more than ${MAX_TEXT} bytes`);
}

/** Newer files are UTF-8, older ones in the code page of their machine. */
function decodeText(bytes: Uint8Array): string {
  return decodeMostlyUtf8(bytes) ?? new TextDecoder('windows-1252').decode(bytes);
}

function parse(text: string): Section {
  const open: Section[] = [{ values: new Map(), sections: new Map() }];
  for (const line of text.split('\n').map((untrimmed) => untrimmed.trim())) {
    const section = open[open.length - 1];
    const equals = line.indexOf('=');
    if (equals > 0) {
      // A string has only its opening quote.
      section.values.set(line.slice(0, equals), line.slice(equals + 1).replace(/^"/, ''));
    } else if (line.endsWith('{')) {
      open.push({ values: new Map(), sections: new Map() });
      section.sections.set(line.slice(0, -1), open[open.length - 1]);
    } else if (line === '}' && open.length > 1) {
      open.pop();
    }
  }
  return open[0];
}
