import type { Page } from '../../src/kernel/plot.js';
import type { Shape } from '../geometry.js';
import type { OwnTime } from '../measure.js';
import { timeProgram } from '../processes.js';

const OPERATORS = { M: 'm', L: 'l', C: 'c', Z: 'h' };
const PAINT = { stroke: 'S', evenodd: 'f*', nonzero: 'f' };

/** The whole page in memory, or bands: which is faster depends on the page. */
export const GHOSTSCRIPT_MODES = [
  ['-dMaxBitmap=1000000000'],
  ['-dMaxBitmap=0', '-dBufferSpace=4000000', '-sBandListStorage=memory'],
];

/** An uncompressed PDF of shapes in pixels. */
export function pdfOf(shapes: readonly Shape[], { width, height, dpi }: Page): string {
  const unit = 72 / dpi;
  const lines = [`${unit} 0 0 ${-unit} 0 ${height * unit} cm 1 J 1 j`];
  let state = '';
  for (const { rule, pen, segments } of shapes) {
    const next = `${pen.width} w ${1 - pen.tone} G ${1 - pen.tone} g`;
    if (next !== state) lines.push((state = next));
    const path = segments.map(
      ([verb, ...numbers]) => `${numbers.map((n) => n.toFixed(1)).join(' ')} ${OPERATORS[verb]}`,
    );
    lines.push(`${path.join(' ')} ${PAINT[rule]}`);
  }
  const content = lines.join('\n');
  const objects = [
    '<</Type/Catalog/Pages 2 0 R>>',
    '<</Type/Pages/Kids[3 0 R]/Count 1>>',
    `<</Type/Page/Parent 2 0 R/MediaBox[0 0 ${width * unit} ${height * unit}]/Resources<<>>/Contents 4 0 R>>`,
    `<</Length ${content.length}>>\nstream\n${content}\nendstream`,
  ];
  let pdf = '%PDF-1.4\n';
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  objects.forEach((object, i) => {
    table += `${String(pdf.length).padStart(10, '0')} 00000 n \n`;
    pdf += `${i + 1} 0 obj\n${object}\nendobj\n`;
  });
  return `${pdf}${table}trailer\n<</Size ${objects.length + 1}/Root 1 0 R>>\nstartxref\n${pdf.length}\n%%EOF\n`;
}

export function runGhostscript(pdf: string, tiff: string, dpi: number, mode: readonly string[]): Promise<OwnTime> {
  const flags = ['-q', '-dBATCH', '-dNOPAUSE', '-sDEVICE=tiffg4', '-dMaxStripSize=0', '-dAdjustWidth=0', `-r${dpi}`];
  return timeProgram('gs', [...flags, ...mode, `-sOutputFile=${tiff}`, pdf]);
}
