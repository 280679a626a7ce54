/** The pages of `field/pairs.tsv`, which gives each with the flags that plot it. */
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { sharedPath } from '../../support/shared.js';
import type { PlottedPage } from './plotted-page.js';

const TEXT = { type: 'string' } as const;
const FLAGS = {
  layout: TEXT,
  window: TEXT,
  paper: TEXT,
  orientation: TEXT,
  margin: TEXT,
  dpi: TEXT,
  'plot-style': TEXT,
};

/** These PDFs are in colour, though their layouts name the monochrome table. */
const PLOTTED_WITHOUT_TABLE = ['silbatoh__Cortes.pdf', 'silbatoh__Detalles_constructivos.pdf'];

export function fieldPages(): PlottedPage[] {
  const [, ...rows] = readFileSync(sharedPath('field/pairs.tsv'), 'utf8').trim().split('\n');
  return rows.map((row) => {
    const [dwg, pdf, page, flags, , , stamp, sameRevision] = row.trim().split('\t');
    const args = Array.from(flags.matchAll(/'([^']*)'|\S+/g), ([word, quoted]) => quoted ?? word);
    const {
      layout,
      window,
      paper,
      orientation,
      margin,
      'plot-style': plotStyle,
    } = parseArgs({ args, options: FLAGS }).values;
    return {
      id: pdf.replace(/__(LVTN[^-]*-)?/, '-').replace(/\.pdf$/, ''),
      folder: 'field/drawings',
      pdf,
      dwg,
      page: Number(page),
      layout: layout!,
      window: window?.split(',').map(Number),
      options: {
        paper,
        orientation: orientation as 'landscape' | 'portrait' | undefined,
        margin,
        plotStyle: PLOTTED_WITHOUT_TABLE.includes(pdf) ? 'none' : plotStyle,
      },
      stamp: Number(stamp),
      leftOut: sameRevision === 'yes' ? undefined : 'another revision',
    };
  });
}
