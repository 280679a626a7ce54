/** Finds the sheets of a classic DWF, a DWF 6 package or a DWFx. */
import { decodeImage } from '../../assets/images/decode.js';
import { headOf } from '../../base/bytes.js';
import { WhiteprintError } from '../../base/errors.js';
import type { Bounds } from '../../base/geometry/bounds.js';
import { type Matrix, multiply } from '../../base/geometry/matrix.js';
import type { Limits } from '../../base/limits.js';
import { MM_PER_INCH } from '../../page/paper.js';
import type { DwfSheet, Painter } from './painter.js';
import { childrenOf, type Element, nameOf, numbersIn, Parts, resolve } from './parts.js';
import { drawStream } from './w2d/stream.js';
import { drawPage } from './xps/page.js';

export interface DwfFile {
  readonly format: 'dwf' | 'dwfx';
  /** Such as `6.00`; empty for a DWFx. */
  readonly version: string;
  readonly sheets: readonly DwfSheet[];
}

interface Section {
  readonly name: string;
  readonly order: number;
  readonly descriptor: Element;
  readonly resources: readonly { readonly role: string; readonly path: string; readonly element: Element }[];
}

/** Markup lies on top of the plot. */
const DRAWN_ROLES = [
  '2d streaming graphics',
  'raster overlay',
  '2d vector overlay',
  'raster markup',
  '2d vector markup',
];

/** Undefined if the file is none of these. */
export function readDwf(bytes: Uint8Array, limits: Limits): DwfFile | undefined {
  const [, digits, zipped] = /^\((?:DWF|W2D) V(\d\d\.\d\d)\)(PK)?/.exec(headOf(bytes)) ?? [];
  const version = digits?.replace(/^0/, '') ?? '';
  if (digits && !zipped) {
    const sheet = { name: 'model', draw: (painter: Painter) => drawStream(painter, bytes), thumbnail: () => undefined };
    return { format: 'dwf', version, sheets: [sheet] };
  }
  if (!digits && !headOf(bytes).startsWith('PK')) return undefined;
  const parts = new Parts(bytes, limits);
  const isXps = parts.has('_rels/.rels') && parts.paths().some((path) => /\.(fdseq|dwfseq)$/.test(path));
  if (!digits && !isXps) return undefined;

  const manifests = parts.paths().filter((path) => /(^|\/)manifest\.xml$/.test(path));
  const listed = manifests.flatMap((path) => childrenOf(childrenOf(parts.xml(path), 'Sections')[0], 'Section'));
  const sections = listed.flatMap((section) => sectionOf(parts, section) ?? []).sort((a, b) => a.order - b.order);
  const sheets = isXps ? pagesOf(parts, sections) : sections.map((section) => sheetOf(parts, section));
  if (sheets.length > 0) return { format: isXps ? 'dwfx' : 'dwf', version, sheets };
  if (listed.some(({ attributes }) => /eModel$/i.test(attributes.type ?? '')))
    throw new WhiteprintError('unsupported-version', 'the DWF holds only a 3D model, and no sheet to draw');
  throw new WhiteprintError('damaged-file', 'the DWF package lists no sheet');
}

function sectionOf(parts: Parts, section: Element): Section | undefined {
  if (!/ePlot$/i.test(section.attributes.type ?? '')) return undefined;
  const contents = childrenOf(childrenOf(section, 'Toc')[0]);
  const href = contents.find(({ attributes }) => attributes.role === 'descriptor')?.attributes.href;
  const descriptor = parts.xml(resolve('', href ?? `${section.attributes.name}/descriptor.xml`));
  const resources = childrenOf(childrenOf(descriptor, 'Resources')[0]).map((element) => ({
    role: element.attributes.role ?? '',
    path: resolve('', element.attributes.href ?? ''),
    element,
  }));
  const { name = section.attributes.title ?? '', plotOrder } = descriptor.attributes;
  return { name, order: Number(plotOrder) || 0, descriptor, resources };
}

function thumbnailOf(parts: Parts, section: Section | undefined): Uint8Array | undefined {
  const found = section?.resources.find(({ role, path }) => /^(thumbnail|preview)$/.test(role) && parts.has(path));
  return found && parts.bytes(found.path);
}

function sheetOf(parts: Parts, section: Section): DwfSheet {
  const { units = '', width, height, color } = childrenOf(section.descriptor, 'Paper')[0]?.attributes ?? {};
  const unit = /^in/i.test(units) ? MM_PER_INCH : 1;
  const [red = 255, green = 255, blue = 255] = numbersIn(color);
  const paper: Bounds = [0, 0, unit * Number(width), unit * Number(height)];
  const draw = (painter: Painter): Bounds | undefined => {
    painter.paper = (red << 16) | (green << 8) | blue;
    for (const { path, element } of DRAWN_ROLES.flatMap((drawn) =>
      section.resources.filter(({ role }) => role === drawn),
    )) {
      if (element.attributes.show === 'false') continue;
      const [a = 1, b = 0, , , c = 0, d = 1, , , , , , , e = 0, f = 0] = numbersIn(element.attributes.transform);
      const matrix = multiply([unit, 0, 0, unit, 0, 0], [a, b, c, d, e, f]);
      if (nameOf(element) === 'ImageResource') drawOverlay(painter, parts, path, element, matrix);
      else drawStream(painter, parts.bytes(path), matrix, path);
    }
    return paper[2] > 0 && paper[3] > 0 && paper.every(Number.isFinite) ? paper : undefined;
  };
  return { name: section.name, draw, thumbnail: () => thumbnailOf(parts, section) };
}

function drawOverlay(painter: Painter, parts: Parts, path: string, element: Element, matrix: Matrix): void {
  const image = painter.picture(path, async () => decodeImage(parts.bytes(path), painter.fonts.resources.pixels));
  if (!image) return;
  const [left = 0, bottom = 0, right = image.width, top = image.height] = numbersIn(element.attributes.extents);
  painter.attempt('image', () => painter.image(image, multiply(matrix, [right - left, 0, 0, bottom - top, left, top])));
}

/** The order of pages is that of XPS. DWF's own sections, where there are any, give their names. */
function pagesOf(parts: Parts, sections: readonly Section[]): DwfSheet[] {
  const follow = (path: string): string[] =>
    childrenOf(parts.xml(path)).flatMap(({ attributes }) =>
      attributes.Source ? resolve(path, attributes.Source) : [],
    );
  const sequences = parts.paths().filter((path) => path.endsWith('.fdseq'));
  const documents = new Set(sequences.flatMap(follow));
  // A DWFx of a 3D model has a page that says that XPS cannot show it.
  const isPlainXps = !parts.paths().some((path) => path.endsWith('.dwfseq'));
  return [...new Set([...documents].flatMap(follow))].flatMap((page) => {
    const section = sections.find(({ resources }) => resources.some(({ path }) => path === page));
    if (!section && !isPlainXps) return [];
    const draw = (painter: Painter): Bounds | undefined => drawPage(painter, parts, page);
    return { name: section?.name ?? '', draw, thumbnail: () => thumbnailOf(parts, section) };
  });
}
