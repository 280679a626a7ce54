/** Scores DWF, DWFx and DGN against their references. `--pictures` writes the pages and overlays to `out/formats/`. */
import { basename } from 'node:path';
import { besideGdal, besideGdalV8, designFiles, inRanges, sumOf, type Tally } from './formats/dgn.js';
import { besideMuPdf, besidePlot, PLOTTED, XPS_PAGES } from './formats/dwf.js';
import { writePicture } from './lib/picture.js';

for (const page of [...PLOTTED, ...XPS_PAGES]) {
  const { ink, pictures } = await (PLOTTED.includes(page) ? besidePlot : besideMuPdf)(page);
  console.log(`${ink.toFixed(3)}  ${page.file}, page ${page.page}`);
  for (const [name, picture] of Object.entries(process.argv.includes('--pictures') ? pictures() : {}))
    writePicture(`out/formats/${page.file}.${page.page}.${name}.png`, picture);
}

const report = (name: string, { agree, of }: Tally): void => console.log(`${agree} of ${of}  ${name}`);
const tallies = designFiles('v7').map((path) => ({ path, ...besideGdal(path) }));
for (const tally of tallies) if (tally.agree < tally.of) report(basename(tally.path), tally);
report("V7 elements as GDAL's", sumOf(tallies));
report("V8 elements as GDAL's", besideGdalV8());
for (const version of ['v7', 'v8'] as const)
  report(`${version} curves fill their ranges`, sumOf(designFiles(version).map(inRanges)));
