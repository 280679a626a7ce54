/** A font, shape, linetype or pattern file as an input: it is drawn as a labelled sheet of all that it defines. */
import { readLinetypes } from '../../assets/definitions/lin.js';
import { readPatterns } from '../../assets/definitions/pat.js';
import { compileShp } from '../../assets/fonts/shx/compile.js';
import { ShapeFont } from '../../assets/fonts/shx/face.js';
import { isShx, readShx } from '../../assets/fonts/shx/read.js';
import { WhiteprintError } from '../../base/errors.js';
import { sourceLines } from '../../base/text-file.js';
import { Warnings } from '../../base/warnings.js';
import type { InputContext } from '../host.js';
import type { SketchComposer } from '../sketch/composer.js';
import { type Sheet, SketchSource } from '../sketch/source.js';
import type { Source } from '../source.js';
import { drawLinetypes, drawPatterns, drawShapes } from './drawings.js';

type Format = 'shx' | 'shp' | 'lin' | 'pat';

/** Undefined if the file is none of these. */
export function openSpecimen(bytes: Uint8Array, { name, settings, resources }: InputContext): Source | undefined {
  const sheet = specimenOf(bytes, name, settings.encoding);
  return sheet && new SketchSource(sheet, resources, settings.fontMap);
}

function specimenOf(bytes: Uint8Array, name: string, encoding: string | undefined): Sheet | undefined {
  const format = formatOf(bytes, name);
  if (!format) return undefined;
  const faults = new Warnings();
  const sheet = <Content>(
    content: Content,
    count: number,
    noun: string,
    draw: (composer: SketchComposer, heading: string, content: Content) => void,
  ): Sheet => {
    if (count === 0)
      throw new WhiteprintError('damaged-file', faults.list()[0]?.message ?? `the file defines no ${noun}s`);
    const heading = `${name ? `${name}: ` : ''}${count} ${noun}${count === 1 ? '' : 's'}`;
    return {
      format,
      units: 'mm',
      unitSize: 1,
      draw(composer) {
        composer.warnings.addAll(faults.list());
        draw(composer, heading, content);
      },
    };
  };

  if (format === 'lin') {
    const linetypes = readLinetypes(bytes, faults, { encoding });
    return sheet(linetypes, linetypes.length, 'linetype', drawLinetypes);
  }
  if (format === 'pat') {
    const patterns = readPatterns(bytes, faults, encoding);
    return sheet(patterns, patterns.length, 'pattern', drawPatterns);
  }
  const file = readShx(format === 'shp' ? compileShp(bytes) : bytes);
  if (file.truncated) faults.add('truncated-file', 'its shapes');
  return sheet(new ShapeFont(file, name), file.list().length, file.isFont ? 'character' : 'shape', drawShapes);
}

/** The three text formats differ in their first definition. */
function formatOf(bytes: Uint8Array, name: string): Format | undefined {
  if (isShx(bytes)) return 'shx';
  const [header, values] = sourceLines(bytes.subarray(0, 1 << 16));
  if (!header?.text.startsWith('*')) return undefined;
  const extension = /\.(shp|lin|pat)(\.gz)?$/i.exec(name)?.[1].toLowerCase();
  if (extension) return extension as Format;
  if (/^\*\s*(BIGFONT|(UNIFONT|[\da-f]+)\s*,\s*\d+\s*(,|$))/i.test(header.text)) return 'shp';
  if (/^A\s*,/i.test(values?.text ?? '')) return 'lin';
  return /^[-+\d.]+\s*,/.test(values?.text ?? '') ? 'pat' : undefined;
}
