import type { Rgba } from '../base/color.js';
import type { Bounds } from '../base/geometry/bounds.js';
import type { Matrix } from '../base/geometry/matrix.js';
import type { Cap, Join } from '../scene/scene.js';

/** Where a Scene lands on a page of pixels. */
export interface Page {
  readonly width: number;
  readonly height: number;
  readonly dpi: number;
  /** Only where the resolution down the page differs from `dpi`. */
  readonly dpiY?: number;
  /** From the Scene to pixels, whose origin is the top left corner. */
  readonly transform: Matrix;
  /** Only these whole pixels are drawn in. */
  readonly frame: Bounds;
}

/** How the kernel draws one style. `Pen` in assembly/raster/pen.ts explains the fields. */
export interface Pen {
  readonly width: number;
  readonly trueWidth: number;
  readonly opacity: number;
  readonly tone: number;
  readonly dashScale: number;
  readonly dash: number;
  readonly color: Rgba;
  readonly cap: Cap;
  readonly join: Join;
}

/** The pixels that a band is read out as. */
export interface Surface {
  /** One of the formats in src/kernel/constants.ts. */
  readonly format: number;
  readonly paper: Rgba;
  /** For a page of one ink: the colour that each value of a pixel stands for. */
  readonly palette: readonly Rgba[] | undefined;
}

/** All that it takes, beside the Scene, to draw and encode any band of a page on any thread. */
export interface Plot {
  /** Two plots of one Scene with the same id are the same. */
  readonly id: string;
  readonly page: Page;
  /** Where the page has two resolutions: the same in square pixels, which is drawn, frame and all, and then sampled. */
  readonly square?: Page;
  readonly surface: Surface;
  /** One for each style of the Scene. */
  readonly pens: readonly Pen[];
  /** Pixels. Markers take their size from it. */
  readonly sceneHeight: number;
  /** Pictures lose their colour. */
  readonly gray?: boolean;
  readonly hasPictures?: boolean;
  /** Its text can be searched. */
  readonly hasTextLayer?: boolean;
  /** It is pixels in a file that can hold hyperlinks too. */
  readonly hasLinks?: boolean;
  /** What the plot kernel makes of a band. */
  readonly encoding: 'g4' | 'png' | 'raw';
  readonly packing?: Packing;
  readonly whole?: Whole;
  readonly rooms?: readonly Room[];
  /** It follows from the page alone, so the bytes do not depend on who draws which band. */
  readonly bandRows: number;
}

/** What becomes of raw rows, still in the worker. */
export interface Packing {
  readonly compression: Compression;
  readonly rowsPerStrip?: number;
  /** RGB becomes an index into the page's palette. */
  readonly indexed?: boolean;
  /** Each bit or grey level becomes so many equal bytes, for a format whose pixels have one depth. */
  readonly widenTo?: 1 | 3;
  readonly blueFirst?: boolean;
  /** Rows are padded to a multiple of so many bytes. */
  readonly align?: number;
  /** Each row is a command of HP-RTL. */
  readonly rowCommands?: boolean;
}

/** For the formats that take the page at once, as one band. */
export interface Whole {
  readonly format: 'svg' | 'pdf' | 'hpgl' | 'dwf' | 'iges' | 'jpeg' | 'webp' | 'gif' | 'png';
  readonly quality?: number;
  /** Millimetres for each unit of the Scene. */
  readonly unitSize?: number;
  readonly mono?: boolean;
  readonly onPaper?: boolean;
  /** SVG is grouped by block references. */
  readonly blocks?: boolean;
  readonly metadata?: Metadata;
}

export interface Room {
  readonly id: string;
  readonly link: string;
  /** x, y for each corner, in pixels. */
  readonly outline: readonly number[];
}

/** A hyperlink of the drawing. Its box is in pixels. */
export interface Link {
  readonly url: string;
  readonly bounds: Bounds;
}

export interface Type3Font {
  /** By code, with gaps. A width is in thousandths of an em, and a program is a zlib stream. */
  readonly glyphs: readonly { readonly text: string; readonly width: number; readonly program: Uint8Array }[];
  /** Encloses all the glyphs, in thousandths of an em. */
  readonly box: Bounds;
}

/** What the content of a vector PDF page refers to by number. */
export interface PageResources {
  readonly layers: readonly string[];
  readonly opacities: readonly string[];
  readonly fonts: readonly Type3Font[];
  readonly links: readonly Link[];
  /** Each has the four numbers of its box, and its content as a zlib stream. */
  readonly forms: readonly { box: string; bytes: Uint8Array }[];
  /** RGB and alpha, each as a zlib stream. */
  readonly images: readonly { width: number; height: number; colors: Uint8Array; alpha?: Uint8Array }[];
}

/** Some rows of a page, encoded. */
export interface Band {
  readonly bytes: Uint8Array;
  readonly rows: number;
  /** Fax codes: how many bits of `bytes` count. PNG and Deflate: the Adler-32 of what was compressed. */
  readonly check: number;
  readonly resources?: PageResources;
  /** With the first band of a raster PDF: its links, and its text as a content stream that draws nothing. */
  readonly textLayer?: { readonly bytes: Uint8Array } & Pick<PageResources, 'fonts' | 'links'>;
}

export function bandCount({ page, bandRows, whole }: Plot): number {
  return whole ? 1 : Math.ceil(page.height / bandRows);
}

export const COMPRESSIONS = ['g4', 'g3', 'g3-2d', 'huffman', 'ibm-mmr', 'packbits', 'deflate', 'none'] as const;
export type Compression = (typeof COMPRESSIONS)[number];

export const METADATA_KEYS = ['title', 'author', 'subject', 'keywords'] as const;
export type Metadata = Readonly<Partial<Record<(typeof METADATA_KEYS)[number], string>>>;
