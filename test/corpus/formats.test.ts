import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { preview, render } from 'whiteprint';
import { besideGdal, besideGdalV8, designFiles, inRanges, sumOf } from '../../bench/accuracy/formats/dgn.js';
import { besideMuPdf, besidePlot, PLOTTED, XPS_PAGES } from '../../bench/accuracy/formats/dwf.js';
import { sharedPath } from '../../bench/support/shared.js';
import { dxf } from '../support/dxf.js';
import { inkOf } from '../support/ink.js';

const ONLY_3D = /lathe|Arbor|uj__plan|RobotArm/;
const dwfs = readdirSync(sharedPath('formats/dwf')).filter((name) => !/\.(dwg|pdf)$/.test(name));
const share = ({ agree, of }) => agree / of;

it.each(
  [
    ...dwfs.filter((name) => !ONLY_3D.test(name)).map((name) => sharedPath('formats/dwf', name)),
    ...designFiles('v7'),
    ...designFiles('v8'),
  ].filter((path) => !/seed/.test(path)),
)('draws every sheet of %s', async (path) => {
  const { warnings } = await render(path, { format: 'tiff', layout: 'all', dpi: 20, workers: 0 });
  expect(warnings.filter(({ code }) => /bad-object|truncated|internal/.test(code))).toEqual([]);
});

it.each(dwfs.filter((name) => ONLY_3D.test(name)))('refuses %s', (name) =>
  expect(render(sharedPath('formats/dwf', name))).rejects.toThrow('only a 3D model'),
);

it.each(PLOTTED)('draws $file as AutoCAD plots it', async (page) =>
  expect((await besidePlot(page)).ink).toBeGreaterThan(0.95),
);
it.each(XPS_PAGES)('draws page $page of $file as MuPDF does', async (page) =>
  expect((await besideMuPdf(page)).ink).toBeGreaterThan(0.97),
);

it('reads DGN as GDAL does, and within the stored ranges', () => {
  expect(share(sumOf(designFiles('v7').map((path) => besideGdal(path))))).toBeGreaterThan(0.99);
  expect(share(besideGdalV8())).toBe(1);
  for (const version of ['v7', 'v8'] as const)
    expect(share(sumOf(designFiles(version).map(inRanges)))).toBeGreaterThan(0.99);
});

it.each(['formats/dwf/zs__2_A1.dwf', 'formats/dwf/web1__IM1.dwfx', 'formats/dgn/v8/bentley__tags.dgn'])(
  'has a preview of %s',
  async (path) => expect((await preview(sharedPath(path)))!.width).toBeGreaterThan(50),
);

it('lays a PDF page under a drawing, an inch to the unit', async () => {
  const input = dxf({
    entities: [['PDFUNDERLAY', 340, 'A', 10, [0, 0]]],
    objects: [['PDFDEFINITION', 5, 'A', 1, 'a.pdf', 2, '1']],
  });
  const files = { 'a.pdf': readFileSync(sharedPath('formats/underlay/ezdxf__underlay.pdf')) };
  const result = await render(input, { files, format: 'raw', color: 'mono', size: 1500, workers: 0 });
  expect(result.warnings).toEqual([]);
  expect(inkOf(result).width).toBeGreaterThan(300);
});

it('reads the underlay of a DWG', async () => {
  const { warnings } = await render(sharedPath('formats/underlay/asposejava__BlockRefDgn.dwg'), { layout: 'model' });
  expect(warnings).toContainEqual(
    expect.objectContaining({ code: 'missing-underlay', subject: expect.stringContaining('DgnTest2dObjects.dgn') }),
  );
});
