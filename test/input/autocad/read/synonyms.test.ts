import { ACadVersion, CadDocument, DwgWriter, PdfUnderlay, PdfUnderlayDefinition } from '@node-projects/acad-ts';
import { expect, it } from 'vitest';
import { open } from 'whiteprint';
import { dxf } from '../../../support/dxf.js';

const infoOf = async (input) => (await open(input, { workers: 0 })).info;

it.each([
  ['3DLINE', 'LINE'],
  ['LWPLINE', 'POLYLINE'],
  ['MINSERT', 'INSERT'],
  ['NURBSSURFACE', 'NURBSURFACE'],
  ['ACAD_ZOMBIE_ENTITY', 'ACAD_PROXY_ENTITY'],
  ['pdfreference', 'PDFUNDERLAY'],
])('reads %s as %s', async (synonym, name) => {
  const { entities } = await infoOf(dxf({ entities: [[synonym, 10, [0, 0], 10, [1, 1]]] }));
  expect(entities).toEqual({ [name]: 1 });
});

it('knows them as the classes of a DWG', async () => {
  const document = new CadDocument();
  document.header!.version = ACadVersion.AC1015;
  document.entities!.add(new PdfUnderlay(Object.assign(new PdfUnderlayDefinition(), { file: 'lost.pdf' })));
  const { classes } = document;
  document.updateDxfClasses(false);
  // The writer finds a class by its usual name, and writes the name that the class has.
  classes!.getByName('PDFUNDERLAY')!.dxfName = 'PDFREFERENCE';
  const { entities, warnings } = await infoOf(new Uint8Array(DwgWriter.writeToBuffer(document)));
  expect(entities).toEqual({ PDFUNDERLAY: 1 });
  expect(warnings).toMatchObject([{ code: 'missing-underlay' }]);
});
