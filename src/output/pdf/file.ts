/** The objects of a PDF file. Pages go out as they come; what lists them follows the last. It holds no date. */
import { WhiteprintError } from '../../base/errors.js';
import type { Band, Link, Metadata, Page, PageResources, Plot } from '../../kernel/plot.js';
import { PieceList } from '../piece-list.js';
import { bitsPerPixel, compressionOf, rowSizeOf, utf8 } from '../pixels.js';
import { createStrip } from '../strips.js';
import type { Place, Writer, Writers } from '../writer.js';
import type { Encryption } from './encryption.js';
import { fontResources } from './fonts.js';
import { asciiString, pageBox, textString } from './syntax.js';

/** The second line marks the file as binary. */
const HEADER = '%PDF-1.6\n%\u00e9\u00e9\n';
/** Each page names its parent, so that object has its number from the start. */
const PAGE_TREE = 1;
/** The table of objects has ten digits for each one's place. */
const MAX_SIZE = 9.99e9;
const AES_256 = '/Version/1.7/Extensions<</ADBE<</BaseVersion/1.7/ExtensionLevel 8>>>>';
const FLATE = '/Filter/FlateDecode';

/** So many earlier streams with the same checksum are compared with a new one. */
const MAX_ALIKE = 8;

export function pdfWriters(metadata: Metadata = {}, encryption?: Encryption): Writers {
  const file = new PdfFile(metadata, encryption);
  return (plot, place) => (plot.whole ? vectorPage : rasterPage)(file, plot, place);
}

function list(numbers: readonly number[]): string {
  return `[${numbers.map((number) => `${number} 0 R`).join(' ')}]`;
}

function areEqual(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, i) => byte === b[i]);
}

class PdfFile {
  /** Of each object, by its number less one. */
  private readonly offsets = [0];
  private readonly pages: number[] = [];
  private readonly names: string[] = [];
  /** Optional content groups, which all pages share. */
  private readonly layers = new Map<string, number>();
  /** By the Adler-32 that ends them. */
  private readonly shared = new Map<number, { bytes: Uint8Array; entries: string; number: number }[]>();
  private readonly ready = new PieceList();
  private size = 0;
  /** Of the stream that is being written. */
  private streamStart = 0;
  private cipher: ReturnType<Encryption['cipher']> | undefined;

  constructor(
    private readonly metadata: Metadata,
    private readonly encryption?: Encryption,
  ) {
    this.write(HEADER);
  }

  /** What has been written since the last call. */
  take(): Uint8Array[] {
    return this.ready.take();
  }

  write(...pieces: (string | Uint8Array)[]): void {
    for (const piece of pieces) this.size += this.ready.add(piece);
  }

  /** Returns the object's number. */
  object(body: string, number = this.offsets.length + 1): number {
    this.offsets[number - 1] = this.size;
    this.write(`${number} 0 obj\n${this.encryption?.object(body) ?? body}\nendobj\n`);
    return number;
  }

  /** Its length is the next object, so that it need not be known yet. */
  beginStream(entries: string): number {
    const number = this.offsets.push(this.size);
    this.write(`${number} 0 obj\n<<${entries}/Length ${number + 1} 0 R>>\nstream\n`);
    [this.streamStart, this.cipher] = [this.size, this.encryption?.cipher()];
    return number;
  }

  addToStream(pieces: readonly Uint8Array[]): void {
    for (const piece of pieces) this.write(this.cipher?.(piece, false) ?? piece);
  }

  endStream(): void {
    if (this.cipher) this.write(this.cipher(new Uint8Array(0), true));
    const length = this.size - this.streamStart;
    this.write('\nendstream\nendobj\n');
    this.object(String(length));
  }

  stream(entries: string, plain: Uint8Array): number {
    const bytes = this.encryption?.cipher()(plain, true) ?? plain;
    const number = this.offsets.push(this.size);
    this.write(`${number} 0 obj\n<<${entries}/Length ${bytes.length}>>\nstream\n`, bytes, '\nendstream\nendobj\n');
    return number;
  }

  /** For what pages have in common, such as glyphs and blocks. `bytes` is a zlib stream. */
  sharedStream(bytes: Uint8Array, entries = ''): number {
    const end = bytes.length;
    const checksum = (bytes[end - 4] << 24) | (bytes[end - 3] << 16) | (bytes[end - 2] << 8) | bytes[end - 1];
    const alike = this.shared.get(checksum) ?? [];
    const known = alike.find((other) => other.entries === entries && areEqual(other.bytes, bytes));
    if (known) return known.number;
    const number = this.stream(entries + FLATE, bytes);
    this.shared.set(checksum, [...alike.slice(-MAX_ALIKE), { bytes, entries, number }]);
    return number;
  }

  layer(name: string): number {
    if (!this.layers.has(name)) this.layers.set(name, this.object(`<</Type/OCG/Name${textString(name)}>>`));
    return this.layers.get(name)!;
  }

  endPage(
    { page, square }: Plot,
    { index, count, name }: Place,
    content: readonly number[],
    resources: string,
    links: readonly Link[] = [],
  ): Uint8Array[] {
    const { width, height, unit } = pageBox(page);
    const box = `/MediaBox[0 0 ${width} ${height}]${unit > 1 ? `/UserUnit ${unit}` : ''}`;
    const annotations = links.map((link) => this.object(linkAnnotation(link, square ?? page)));
    const entries = `/Parent ${PAGE_TREE} 0 R${box}/Contents${list(content)}/Resources<<${resources}>>${links.length > 0 ? `/Annots${list(annotations)}` : ''}`;
    if (this.size > MAX_SIZE) throw new WhiteprintError('limit', 'the pages do not fit in the 10 GB of a PDF file');
    this.pages.push(this.object(`<</Type/Page${entries}>>`));
    this.names.push(name ?? '');
    if (index + 1 === count) this.end();
    return this.take();
  }

  /** One for each page, if there are several. */
  private bookmarks(): string {
    const { pages, names } = this;
    if (pages.length < 2) return '';
    const root = this.offsets.length + 1;
    this.object(`<</Type/Outlines/First ${root + 1} 0 R/Last ${root + pages.length} 0 R/Count ${pages.length}>>`);
    pages.forEach((page, i) => {
      const neighbours =
        (i > 0 ? `/Prev ${root + i} 0 R` : '') + (i + 1 < pages.length ? `/Next ${root + i + 2} 0 R` : '');
      this.object(
        `<</Title${textString(names[i] || String(i + 1))}/Parent ${root} 0 R${neighbours}/Dest[${page} 0 R/Fit]>>`,
      );
    });
    return `/Outlines ${root} 0 R`;
  }

  private end(): void {
    this.object(`<</Type/Pages/Kids${list(this.pages)}/Count ${this.pages.length}>>`, PAGE_TREE);
    const layers = list([...this.layers.keys()].sort().map((name) => this.layer(name)));
    const optional = this.layers.size > 0 ? `/OCProperties<</OCGs${layers}/D<</Order${layers}>>>>` : '';
    const labels = `/PageLabels<</Nums[${this.names.map((name, i) => `${i}<</P${textString(name)}>>`).join(' ')}]>>`;
    // A plot is to scale only if the viewer does not fit it to the printer's paper.
    const preferences = '/ViewerPreferences<</PrintScaling/None>>';
    const root = this.object(
      `<</Type/Catalog/Pages ${PAGE_TREE} 0 R${optional}${labels}${this.bookmarks()}${preferences}${this.encryption ? AES_256 : ''}>>`,
    );
    const properties = Object.entries(this.metadata).map(
      ([key, text]) => `/${key[0].toUpperCase()}${key.slice(1)}${textString(text)}`,
    );
    const info = this.object(
      `<<${properties.join('')}/Producer${this.encryption ? textString('whiteprint') : '(whiteprint)'}>>`,
    );
    const { dictionary, id } = this.encryption ?? {};
    const encrypted = dictionary ? `/Encrypt ${this.object(dictionary)} 0 R/ID[${id}${id}]` : '';
    const count = this.offsets.length + 1;
    const table = this.offsets.map((offset) => `${String(offset).padStart(10, '0')} 00000 n \n`).join('');
    const trailer = `trailer\n<</Size ${count}/Root ${root} 0 R/Info ${info} 0 R${encrypted}>>\nstartxref\n${this.size}\n%%EOF\n`;
    this.write(`xref\n0 ${count}\n0000000000 65535 f \n${table}${trailer}`);
  }
}

function linkAnnotation({ url, bounds: [left, top, right, bottom] }: Link, page: Page): string {
  const { height, unit } = pageBox(page);
  const scale = 72 / page.dpi / unit;
  const box = [left * scale, height - bottom * scale, right * scale, height - top * scale];
  return `<</Type/Annot/Subtype/Link/Rect[${box.map((side) => side.toFixed(2)).join(' ')}]/Border[0 0 0]/A<</S/URI/URI ${asciiString(url)}>>>>`;
}

function imageEntries(width: number, height: number, bits: number): string {
  const colors = `/ColorSpace/Device${bits === 24 ? 'RGB' : 'Gray'}/BitsPerComponent ${Math.min(bits, 8)}`;
  return `/Type/XObject/Subtype/Image/Width ${width}/Height ${height}${colors}`;
}

/** The bands go into the file as they were compressed. */
function rasterPage(file: PdfFile, plot: Plot, place: Place): Writer {
  const { width, height } = plot.page;
  const bits = bitsPerPixel(plot);
  const compression = compressionOf(plot);
  const strip = createStrip(compression, rowSizeOf(plot));
  const filter =
    compression === 'g4'
      ? `/Filter/CCITTFaxDecode/DecodeParms<</K -1/Columns ${width}/Rows ${height}>>`
      : `/Filter/FlateDecode${bits === 1 ? '/Decode[1 0]' : ''}`;
  const image = file.beginStream(imageEntries(width, height, bits) + filter);
  let text: Band['textLayer'];
  return {
    start: () => file.take(),
    add(band) {
      text ??= band.textLayer;
      file.addToStream(strip.add(band));
      return file.take();
    },
    finish() {
      file.addToStream(strip.finish());
      file.endStream();
      const box = pageBox(plot.page);
      const picture = file.stream('', utf8(`q ${box.width} 0 0 ${box.height} 0 0 cm /I0 Do Q\n`));
      const content = text ? [picture, file.stream(FLATE, text.bytes)] : [picture];
      return file.endPage(
        plot,
        place,
        content,
        `/XObject<</I0 ${image} 0 R>>${text ? fontResources(file, text.fonts) : ''}`,
        text?.links,
      );
    },
  };
}

function vectorPage(file: PdfFile, plot: Plot, place: Place): Writer {
  const addImage = ({ width, height, colors, alpha }: PageResources['images'][number]): number => {
    const mask = alpha ? `/SMask ${file.stream(imageEntries(width, height, 8) + FLATE, alpha)} 0 R` : '';
    return file.stream(imageEntries(width, height, 24) + FLATE + mask, colors);
  };
  return {
    start: () => [],
    add({ bytes, resources }) {
      const { layers, opacities, images, fonts, forms, links } = resources!;
      const names = [
        fontResources(file, fonts),
        `/Properties<<${layers.map((name, i) => `/L${i} ${file.layer(name)} 0 R`).join('')}>>`,
        `/ExtGState<<${opacities.map((opacity, i) => `/A${i}<</CA ${opacity}/ca ${opacity}>>`).join('')}>>`,
        '/XObject<<',
        ...images.map((image, i) => `/I${i} ${addImage(image)} 0 R`),
        ...forms.map(
          ({ box, bytes }, i) => `/B${i} ${file.sharedStream(bytes, `/Subtype/Form/BBox[${box}]/Resources<<>>`)} 0 R`,
        ),
        '>>',
      ];
      return file.endPage(plot, place, [file.stream(FLATE, bytes)], names.join(''), links);
    },
    finish: () => [],
  };
}
