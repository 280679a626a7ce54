import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { describe, expect, it } from 'vitest';
import { corpusFiles, sharedPath } from '../../bench/support/shared.js';
import { readLinetypes } from '../../src/assets/definitions/lin.js';
import { linetypeMarks } from '../../src/assets/definitions/marks.js';
import { readPatterns } from '../../src/assets/definitions/pat.js';
import { compileShp } from '../../src/assets/fonts/shx/compile.js';
import { ShapeFont } from '../../src/assets/fonts/shx/face.js';
import { readShx } from '../../src/assets/fonts/shx/read.js';
import { DEFAULT_TEXT_STYLE } from '../../src/assets/fonts/text-style.js';
import { Warnings } from '../../src/base/warnings.js';
import { decodeShape } from '../../src/kernel/shape.js';
import { bytesOf, outlineOf, rounded, shx, withText } from '../support/text.js';

const read = (file: string) => readFileSync(sharedPath('corpus', file));
const manual = (name: string) => readFileSync(sharedPath('manuals', name), 'utf8');

describe('shape files', () => {
  it.each(corpusFiles('.shp'))('%s compiles to the glyphs of its SHX twin', (file) => {
    const [ours, theirs] = [compileShp(read(file)), read(file.replace(/p$/, 'x'))].map(readShx);
    expect([ours.kind, ours.cellHeight, ours.list()]).toEqual([theirs.kind, theirs.cellHeight, theirs.list()]);
    const differing = ours.list().filter((shape) => ours.bytesOf(shape)!.join() !== theirs.bytesOf(shape)!.join());
    expect(differing).toEqual([]);
  });

  it.each(corpusFiles('.shx'))('every shape of %s decodes without a fault', (file) => {
    const shapes = readShx(read(file));
    expect(shapes.truncated).toBe(false);
    const faults = shapes.list().flatMap((shape) => {
      const { fault } = decodeShape(shapes, shape, false);
      return fault ? [`${shape} ${fault}`] : [];
    });
    expect(faults).toEqual([]);
  });

  it('the stand-ins have the advances that were measured', async () => {
    const { fonts } = JSON.parse(readFileSync(sharedPath('font-advances.json'), 'utf8'));
    for (const [font, { advance, descent }] of Object.entries<{ advance: number[]; descent: number }>(fonts)) {
      const { result } = await withText({}, (context) => context.fonts.font({ ...DEFAULT_TEXT_STYLE, font }));
      expect(result.descent).toBeCloseTo(descent, 3);
      const off = advance.flatMap((width, i) =>
        Math.abs(result.letter(32 + i).advance - width) > 0.051 ? [32 + i] : [],
      );
      expect(off, font).toEqual([]);
    }
  });
});

describe('the worked examples of the shape manual', () => {
  const text = manual('002_4b02ea0054ea6e38.txt');
  const example = (start: string, end: string) => {
    const from = text.indexOf(start);
    return text.slice(from, text.indexOf(end, from)).replaceAll('```', '');
  };

  it('DBOX is a unit box with a diagonal', () => {
    const { path } = decodeShape(readShx(shx(example('*230,6,DBOX', 'The preceding'))), 230, false);
    expect(outlineOf(path)).toBe('M0,0 L0,1 L1,1 L1,0 L0,0 L1,1');
  });

  it('the capital D moves the pen 6 to the right, or 9 down', () => {
    const file = readShx(shx(example('*68,22,ucd', 'Chapter 3').replace('(-2, 6)', '(-2,-6)')));
    const [level, vertical] = [false, true].map((isVertical) => decodeShape(file, 68, isVertical));
    expect(outlineOf(level.path)).toBe('M0,0 L3,0 L4,1 L4,5 L3,6 L0,6 M1,6 L1,0');
    expect(rounded([level.x, level.y, vertical.x, vertical.y])).toEqual([6, 0, 0, -9]);
  });

  it('the capital A is 4 wide and 6 high, with its bar at 2', () => {
    const { path, x, y } = decodeShape(readShx(shx(example('*65,11,uca', 'Because'))), 65, false);
    expect([outlineOf(path), x, y]).toEqual(['M0,0 L0,2 L2,6 L4,2 L4,0 M0,2 L4,2', 6, 0]);
  });

  it('the extended big font builds its kanji from scaled primitives, found by Shift-JIS code', () => {
    const font = new ShapeFont(readShx(shx(example('*BIGFONT 50,1', 'In some drafting'))), 'kanji');
    const face = font.characters(932);
    const country = face.letter('国'.codePointAt(0)!)!;
    const units = (values: Iterable<number>) => rounded([...values].map((value) => value * 15));
    // Its frame runs from (1, 1) to (13, 13) in a cell of 15, and is scaled to 16.
    expect(units(country.bounds)).toEqual(rounded([1, 1, 13, 13].map((value) => (value * 16) / 15)));
    // The primitive inside starts at (1, 14), scaled to 12 by 9 and moved to (2, 3).
    expect(outlineOf(country.path)).toContain(`M${rounded([(2 + 12 / 15) / 15, (3 + (14 * 9) / 15) / 15])}`);
    expect(units([country.advance, country.rise])).toEqual([18, 0]);
    const vertical = face.vertical!.letter('国'.codePointAt(0)!)!;
    expect(units([vertical.advance, vertical.rise])).toEqual([0, -18]);
    for (const kanji of '国鈷玩瑚')
      expect(face.letter(kanji.codePointAt(0)!), kanji).toMatchObject({ note: undefined });
  });
});

describe('linetype and pattern files', () => {
  const files = Object.fromEntries(corpusFiles('.shx').map((file) => [basename(file), read(file)]));
  const headersIn = (file: string) => read(file).toString('latin1').match(/^\*/gm)!.length;

  it.each(corpusFiles('.lin'))('%s is read whole, and each mark is found or reported', async (file) => {
    const warnings = new Warnings();
    const linetypes = readLinetypes(read(file), warnings);
    expect([linetypes.length, warnings.list()]).toEqual([headersIn(file), []]);
    const drawn = await withText({ files }, (context) => linetypes.flatMap((type) => linetypeMarks(context, type)));
    const marks = linetypes.flatMap(({ elements }) => elements.flatMap(({ mark }) => mark ?? []));
    // QCAD's own shapes are not in the corpus.
    const absent = marks.filter(({ shape }) => /^(PT|PLANT|RIGHT_ARROW)/.test(String(shape)));
    expect(drawn.result).toHaveLength(marks.length - absent.length);
    expect(drawn.warnings.filter((warning) => !/^missing-shape (PT|PLANT|RIGHT_ARROW)/.test(warning))).toEqual([]);
    expect(drawn.warnings.length > 0).toBe(absent.length > 0);
  });

  it('reads Russian descriptions without being told the code page', () => {
    const [first] = readLinetypes(read('linetypes/zcad__slinetypeline/slinetypeline.lin'), new Warnings());
    expect(first.description).toMatch(/^Прокладка кабеля/i);
  });

  it.each(corpusFiles('.pat'))('%s is read whole', (file) => {
    const warnings = new Warnings();
    expect([readPatterns(read(file), warnings).length, warnings.list()]).toEqual([headersIn(file), []]);
  });

  it("places the marks of the linetype manual's examples", async () => {
    const lines = manual('000_127a8bd6434dedfa.txt')
      .split('\n')
      .filter((line) => /^(\*[A-Z]|A, \.)/.test(line));
    const [water, fence] = readLinetypes(bytesOf(lines.slice(1).join('\n')), new Warnings());
    const { result } = await withText({}, (context) => [water, fence].flatMap((type) => linetypeMarks(context, type)));
    expect(result.map(({ distance, matrix }) => rounded([distance, ...matrix]))).toEqual([
      [0.6, 0.1, 0, 0, 0.1, 0, -0.05],
      [0.35, 0.1, 0, 0, 0.1, -0.1, 0],
    ]);
    // The circle fills the gap from 0.25 to 0.45.
    expect(rounded(result[1].run.glyphs[0].bounds)).toEqual([0, -1, 2, 1]);
  });
});
