/** Poppler, MuPDF and PDFium extract from a PDF what the drawing says. */
import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { render, type RenderOptions } from 'whiteprint';
import { PDF_READERS, withPlainSpaces } from '../../bench/accuracy/lib/extracted-text.js';
import { casePath } from '../support/cases.js';
import { drawingOf, WORDED } from '../support/worded.js';

async function extracted(input: Uint8Array | string, options: RenderOptions = {}) {
  const { data } = await render(input, { format: 'pdf', paper: 'A4', dpi: 100, workers: 0, ...options });
  const texts: Record<string, string> = {};
  for (const [reader, extract] of Object.entries(PDF_READERS))
    texts[reader] = withPlainSpaces(await extract(data)).normalize();
  return texts;
}

const inAll = (text: string) => ({ Poppler: text.normalize(), MuPDF: text.normalize(), PDFium: text.normalize() });

describe.each([
  { font: 'simplex.shx', raster: false, margin: 20 },
  { font: 'arial.ttf', raster: false, margin: 20 },
  { font: 'simplex.shx', raster: true, margin: 20 },
  { font: 'arial.ttf', raster: true, margin: 0 },
])('in $font, with raster $raster and a margin of $margin', ({ font, ...options }) => {
  it.each(WORDED)('$kind reads $says', async (worded) => {
    expect(await extracted(drawingOf(worded, font), { ...options, systemFonts: false })).toEqual(inAll(worded.says));
  });
});

describe.each([{ margin: 20 }, { margin: 0, raster: true }])('with %o', (options) => {
  it.each([
    ['search-fraction.dxf', 'PIPE 1 1/2" AND 3 3/4"'],
    ['search-tracking.dxf', 'VALVE ROOM'],
    ['rtl-pdf-word.dxf', 'غرفة الاجتماعات غرفة الاولى'],
  ])('%s reads %s', async (name, says) => {
    expect(await extracted(casePath(name), options)).toEqual(inAll(says));
  });

  it.each(['שָׁלוֹם עולם', 'نقشه ها', 'น้ำที่นี่ 12', 'क्षित्रिय कक्ष', 'கொள்கை'])('shaped text reads %s', async (says) => {
    const input = drawingOf({ entities: [['TEXT', 40, 2, 1, says]] }, 'arial.ttf');
    expect(await extracted(input, options)).toEqual(inAll(says));
  });

  // Poppler orders the words and brackets of such a line by rules of its own, in any PDF.
  it.each(['חדר 25 צפון', 'طبقه ۱۲', 'שטח מ"ר', 'חדר (צפון) גדול', 'ROOM חדר A'])(
    'mixed directions read %s',
    async (says) => {
      const { Poppler, ...others } = await extracted(
        drawingOf({ entities: [['TEXT', 40, 2, 1, says]] }, 'arial.ttf'),
        options,
      );
      expect(others).toEqual({ MuPDF: says, PDFium: says });
      for (const word of says.match(/\p{L}+|\p{N}+/gu)!) expect(Poppler).toContain(word);
    },
  );

  it('keeps two texts apart that touch', async () => {
    const entities = [0, 1.9].map((x, i) => ['TEXT', 10, [x, 0], 40, 2, 1, '15'[i]] as const);
    expect(await extracted(drawingOf({ entities }, 'simplex.shx'), options)).toEqual(inAll('1 5'));
  });

  it('has the labels of a plot', async () => {
    const plot = new TextEncoder().encode('IN;SP1;PA0,0;ES1;LBVALVE ROOM\r\nNO 2\x03');
    expect(await extracted(plot, options)).toEqual(inAll('VALVE ROOM NO 2'));
  });

  it('has no text with noTextLayer', async () => {
    expect(await extracted(casePath('search-fraction.dxf'), { ...options, noTextLayer: true })).toEqual(inAll(''));
  });
});

it('has no text under a wipeout in a raster page', async () => {
  expect(await extracted(casePath('pdf-wipeout.dxf'), { raster: true })).toEqual(inAll('VISIBLE'));
});

it.each(['search-fraction.dxf', 'search-tracking.dxf', 'rtl-svg-text.dxf'])(
  'Poppler finds the glyphs of %s within the box of their font',
  async (name) => {
    const { data } = await render(casePath(name), { format: 'pdf', paper: 'A4', workers: 0 });
    const { status, stderr } = spawnSync('pdftoppm', ['-r', '30', '-'], { input: data });
    expect([status, String(stderr)]).toEqual([0, '']);
  },
);
