import { readFileSync } from 'node:fs';
import type { Page } from '../../src/kernel/plot.js';
import { type Ink, inkAgreement } from '../accuracy/lib/ink.js';
import { workFile } from '../drawings.js';
import { geometryOf, plotWhole } from '../geometry.js';
import { race } from '../measure.js';
import { GHOSTSCRIPT_MODES, pdfOf, runGhostscript } from '../peers/ghostscript.js';
import type { Suite } from '../suite.js';
import { throughLibtiff } from '../support/libtiff.js';

export const g4: Suite = {
  id: 'g4',
  job: 'A0, 600 dpi, raster and G4',
  peer: 'Ghostscript tiffg4',
  goal: 15,
  minAgreement: 0.97,
  async run(drawing, effort) {
    const { shapes, scene, plot } = await geometryOf(drawing, { format: 'tiff', paper: 'A0', dpi: 600 });
    const { page } = plot;
    const pdf = workFile('page.pdf', pdfOf(shapes, page));
    const blank = workFile('blank.pdf', pdfOf([], { ...page, width: 8, height: 8 }));
    const tiff = workFile('page.tif');
    const [ours, startUp, ...modes] = await race(
      [
        () => plotWhole(scene, plot),
        () => runGhostscript(blank, tiff, page.dpi, []),
        ...GHOSTSCRIPT_MODES.map((mode) => () => runGhostscript(pdf, tiff, page.dpi, mode)),
      ],
      effort,
    );
    const best = modes.sort((a, b) => a.median - b.median)[0];
    const files = [plotWhole(scene, plot), readFileSync(tiff)];
    return {
      drawing: drawing.name,
      ours,
      peer: { ...best, median: best.median - startUp.median },
      sizes: [files[0].length, files[1].length],
      agreement: inkAgreement(reducedInk(files[0], page), reducedInk(files[1], page)).score,
      notes: { "peer's start-up, left out": `${startUp.median.toFixed(0)} ms` },
    };
  },
};

/** One pixel for each 8 by 8 of the page. */
function reducedInk(tiff: Buffer, page: Page): Ink {
  const rows = throughLibtiff(tiff);
  const [width, height] = [Math.ceil(page.width / 8), Math.ceil(page.height / 8)];
  const mask = new Uint8Array(width * height);
  for (let y = 0; y < page.height; y++) {
    for (let x = 0; x < width; x++) if (rows[y * width + x]) mask[(y >> 3) * width + x] = 1;
  }
  return { width, height, mask };
}
