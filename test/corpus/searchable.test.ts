/** The text of our PDFs and SVGs of real drawings, as other programs extract it, against the list of their texts. */
import { expect, it } from 'vitest';
import { open } from 'whiteprint';
import { missingFrom, paragraphsOf, PDF_READERS, svgTexts } from '../../bench/accuracy/lib/extracted-text.js';
import { sharedPath } from '../../bench/support/shared.js';

/** Between them they have fractions, tolerances, dimensions, attributes, columns, and slanted, vertical and bent text. */
const DRAWINGS = [
  'dwg/kegonsa__survey.dwg',
  'dwg/korktw__exercise17_hatch_layers.dwg',
  'dwg/librecad__rtext_arctext.dwg',
  'dwg/odlib__PARTITION_TYPES.dwg',
  'dxf/dxfparser__api_cw750_details.dxf',
  'dxf/ezdxf__columns_R2018.dxf',
  'dxf/ezdxf__multi_insert_with_attribs.dxf',
  'dxf/ezdxf__text.dxf',
  'dxf/ezdxf__text_stacked_shx_font.dxf',
  'dxf/qcad__flange.dxf',
  'dxf/skymaker__floorplan.dxf',
  'dxf/unitydxf__Test1.dxf',
];
/** The least share of paragraphs. Poppler sorts lines by their places, so it mixes texts that overlap or stand side by side. */
const FLOORS = { Poppler: 0.95, MuPDF: 0.995, PDFium: 0.995 };

it('finds the paragraphs of real drawings word for word', async () => {
  const missed: Record<string, string[]> = { Poppler: [], MuPDF: [], PDFium: [] };
  let total = 0;
  for (const name of DRAWINGS) {
    const drawing = await open(sharedPath('corpus', name), { workers: 0 });
    const paragraphs = paragraphsOf((await drawing.extractText({ layout: 'model' })).texts);
    const page = { layout: 'model', keepOutliers: true, paper: 'A0' } as const;
    const { data: pdf } = await drawing.render({ format: 'pdf', ...page });
    const { data: svg } = await drawing.render({ format: 'svg', ...page });
    await drawing.close();
    expect(missingFrom(svgTexts(svg).join('\n'), paragraphs), name).toEqual([]);
    for (const [reader, extract] of Object.entries(PDF_READERS))
      missed[reader].push(...missingFrom(await extract(pdf), paragraphs));
    total += paragraphs.length;
  }
  expect(total).toBeGreaterThan(1000);
  for (const [reader, floor] of Object.entries(FLOORS))
    expect(1 - missed[reader].length / total, `${reader} lacks ${missed[reader].join(' | ')}`).toBeGreaterThan(floor);
});
