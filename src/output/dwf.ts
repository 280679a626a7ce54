/** The package of a DWF 6 file. It is a ZIP, which is written when its last sheet has come. */
import { zipSync } from 'fflate';
import { viewOf } from '../base/bytes.js';
import { escapeXml } from '../base/xml.js';
import { MM_PER_INCH } from '../page/paper.js';
import { UNITS_PER_PIXEL } from './lines/w2d.js';
import { utf8 } from './pixels.js';
import type { Writers } from './writer.js';

const HEADER = '(DWF V06.00)';
const EPLOT = 'com.autodesk.dwf.ePlot';
/** The specification fixes it. */
const EPLOT_INTERFACE = '715941D4-1AC2-4545-8185-BC40E053B551';
const [END_BYTES, ENTRY_BYTES] = [22, 46];

/** The same input gives the same file, so ids are only unique within it. */
const idOf = (number: number): string => `00000000-0000-4000-8000-${String(number).padStart(12, '0')}`;

export function dwfWriters(): Writers {
  const files: Record<string, Uint8Array> = {};
  const sections: string[] = [];
  return ({ page, surface }, { index, count, name = '' }) => ({
    start: () => [],
    add({ bytes }) {
      const [folder, title, pixel] = [`${EPLOT}_${index + 1}`, escapeXml(name), MM_PER_INCH / page.dpi];
      const graphics = `role="2d streaming graphics" mime="application/x-w2d" href="${folder}\\sheet.w2d"`;
      const unit = pixel / UNITS_PER_PIXEL;
      const paper = `<Paper units="mm" width="${page.width * pixel}" height="${page.height * pixel}" color="${surface.paper.slice(0, 3).join(' ')}"/>`;
      const resources = `<Resources><GraphicResource ${graphics} objectId="${idOf(2 * index + 2)}" transform="${unit} 0 0 0 0 ${unit} 0 0 0 0 1 0 0 0 0 1"/></Resources>`;
      files[`${folder}\\sheet.w2d`] = bytes;
      files[`${folder}\\descriptor.xml`] = utf8(
        `<Page xmlns="DWF-ePlot:1.1" version="1.1" name="${title}" plotOrder="${index + 1}" objectId="${idOf(2 * index + 1)}">${paper}${resources}</Page>`,
      );
      sections.push(
        `<Section type="${EPLOT}" name="${folder}" title="${title}"><Source provider="whiteprint" href="${title}"/><Toc><Resource ${graphics}/><Resource role="descriptor" mime="text/xml" href="${folder}\\descriptor.xml"/></Toc></Section>`,
      );
      return [];
    },
    finish() {
      if (index + 1 < count) return [];
      const interfaces = `<Interfaces><Interface objectId="${EPLOT_INTERFACE}" name="ePlot" href="http://www.autodesk.com/viewers"/></Interfaces>`;
      const manifest = `<Manifest xmlns="DWF-Manifest:6.0" version="6.0" objectId="${idOf(0)}">${interfaces}<Sections>${sections.join('')}</Sections></Manifest>`;
      return [
        utf8(HEADER),
        shifted(zipSync({ 'manifest.xml': utf8(manifest), ...files }, { mtime: new Date(2000, 0) })),
      ];
    },
  });
}

/** A package's offsets count its header too. */
function shifted(archive: Uint8Array): Uint8Array {
  const view = viewOf(archive);
  const shift = (at: number): void => view.setUint32(at, view.getUint32(at, true) + HEADER.length, true);
  const end = archive.length - END_BYTES;
  for (let at = view.getUint32(end + 16, true); at < end; at += ENTRY_BYTES + view.getUint16(at + 28, true))
    shift(at + 42);
  shift(end + 16);
  return archive;
}
