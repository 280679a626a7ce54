/** Small DWF and DWFx files. */
import { deflateSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { presetDictionary } from '../../src/input/dwf/w2d/compression.js';

const bytesOf = (text: string) => Buffer.from(text, 'latin1');

export function zip(files: Record<string, string | Uint8Array>) {
  const entries = Object.entries(files).map(([name, file]) => [
    name,
    typeof file === 'string' ? Buffer.from(file) : file,
  ]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { mtime: '2020-01-01' }));
}

export const int32 = (...values: number[]) => Buffer.from(Int32Array.from(values).buffer).toString('latin1');

/** On A4 across, with 100 logical units to the millimetre. */
export function classicDwf(opcodes: string) {
  return bytesOf(
    `(DWF V00.55)(PlotInfo show 0 mm 297 210 0 0 297 210 ((0.01 0 0)(0 0.01 0)(0 0 1)))${opcodes}(EndOfDWF)`,
  );
}

export function packed(opcodes: string) {
  return `{\0\0\0\0\x11\0${deflateSync(bytesOf(opcodes), { dictionary: presetDictionary() }).toString('latin1')}}`;
}

/** Each sheet is 100 by 50 mm, with 100 logical units to the millimetre. */
export function dwfPackage(sheets: Record<string, { plot: string; markup?: string }>, type = 'ePlot') {
  const files = {};
  const sections = Object.entries(sheets).map(([name, { plot, markup = '' }], i) => {
    const resource = (role: string, opcodes: string) => {
      files[`s${i}\\${role}.w2d`] = bytesOf(`(W2D V06.00)(Color 0,0,0,255)${opcodes}(EndOfDWF)`);
      return `<GraphicResource role="${role}" href="s${i}\\${role}.w2d" transform="0.01 0 0 0 0 0.01 0 0 0 0 1 0 0 0 0 1"/>`;
    };
    files[`s${i}\\descriptor.xml`] =
      `<Page name="${name}" plotOrder="${i}"><Paper units="mm" width="100" height="50"/><Resources>${resource('2d streaming graphics', plot)}${resource('2d vector markup', markup)}</Resources></Page>`;
    return `<Section type="com.autodesk.dwf.${type}" name="s${i}"/>`;
  });
  const archive = zip({ 'manifest.xml': `<Manifest><Sections>${sections.join('')}</Sections></Manifest>`, ...files });
  // A package's offsets count its header too.
  const end = archive.length - 22;
  for (let at = archive.readUInt32LE(end + 16); at < end; at += 46 + archive.readUInt16LE(at + 28))
    archive.writeUInt32LE(archive.readUInt32LE(at + 42) + 12, at + 42);
  archive.writeUInt32LE(archive.readUInt32LE(end + 16) + 12, end + 16);
  return Buffer.concat([bytesOf('(DWF V06.00)'), archive]);
}

export const fixedPage = (content: string) => `<FixedPage Width="960" Height="480">${content}</FixedPage>`;

export function xps(page: string | Uint8Array, parts: Record<string, string | Uint8Array> = {}) {
  return zip({
    '_rels/.rels': '<Relationships/>',
    'a.fdseq': '<FixedDocumentSequence><DocumentReference Source="/d/a.fdoc"/></FixedDocumentSequence>',
    'd/a.fdoc': '<FixedDocument><PageContent Source="../p/1.fpage"/></FixedDocument>',
    'p/1.fpage': page,
    ...parts,
  });
}
