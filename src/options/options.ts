/** The options of the public API. Each but `signal`, `onProgress` and `files` is a flag of the CLI in camel case. */
import type { ParameterValue } from '../input/info.js';
import type { Compression, Metadata } from '../kernel/plot.js';
import type { Format } from '../output/formats.js';

/** How a drawing is read. */
export interface FileRequest {
  readonly kind: 'font' | 'script' | 'xref' | 'image' | 'underlay' | 'plot-style';
  /** As the drawing has it, so it cannot be trusted as a path. For a script: `cjk`, `arabic`, `thai` and so on. */
  readonly name: string;
}

type LoadedFile = Uint8Array | ArrayBuffer | Blob | undefined;
export type LoadFile = (request: FileRequest) => LoadedFile | Promise<LoadedFile>;

export interface OpenOptions {
  /** Folders to look for fonts in, after the drawing's own. Node only. */
  fontDir?: string | readonly string[];
  /** From a font's file name or family to the one to use instead, such as `{ 'hztxt.shx': 'gbcbig.shx' }`. */
  fontMap?: Readonly<Record<string, string>>;
  /** Whether installed fonts are used. Without them, every machine draws the same. Node only. Default: true. */
  systemFonts?: boolean;
  /** The same as `systemFonts: false`. */
  noSystemFonts?: boolean;
  /** Folders to look for xrefs, images and plot style tables in, after the drawing's own. Node only. */
  refDir?: string | readonly string[];
  /** Fonts and other files that the drawing refers to, by file name. They come before any folder. */
  files?: Readonly<Record<string, Uint8Array | Blob>>;
  /** Asked once for each font, script or other file that a picture lacks. What it gives is used as if it were in `files`. */
  loadFile?: LoadFile;
  /** The most seconds of work for reading, and for each picture; 0 for no limit. Waiting does not count. Default: 300. */
  timeout?: number;
  /** The most bytes for one worker, which is then a process: a number, or text such as `2G`. Node only. */
  maxMemory?: number | string;
  /** Values for the parameters of a symbol, such as `{ A: 0.6 }` or `['A=0.6']`. Drawings have none. */
  param?: Readonly<Record<string, ParameterValue>> | string | readonly string[];
  /** The code page of a file from before R2007, such as `shift_jis` or `1251`, if its header is wrong. */
  encoding?: string;
  /** The drawing to take from a ZIP archive: its name, with as much of its path as tells it from others. */
  entry?: string;
  /** In a browser: the URL of a copy of `whiteprint/dist/web`, if the bundler does not copy those files. */
  assets?: string;
  /** The most workers to use; 0 runs on the calling thread. Default: one for each core, up to 8. */
  workers?: number;
  /** The most bytes in the input, an xref or an image file: a number, or text such as `200MB`. Default: 2 GB. */
  maxInputBytes?: number | string;
  /** The most bytes that gzip, a ZIP or a drawing may unpack to. Default: 1 GiB. */
  maxUnpackedBytes?: number | string;
  /** The most levels of blocks and xrefs in one another, up to 250. Default: 100. */
  maxNesting?: number;
  /** The largest size of a view with every block expanded, counted in lines. Default: 100 million. */
  maxExpansion?: number | string;
  /** The most pixels in the images that the drawing shows, together. Default: 300 million. */
  maxImagePixels?: number | string;
  /** The faces of solids in a view, or the triangles where it hides lines. 5 million by default. */
  maxFaces?: number | string;
  /** Cancels the call. It then rejects with the code `aborted`. */
  signal?: AbortSignal;
}

/** Which entities, and what becomes of them. A colour is a name such as `red`, an index from 1 to 255, or `#rrggbb`. */
export interface RuleOptions {
  /** A selector such as `Line, Circle, Red, Layer.FK*`. Default: everything. */
  select?: string;
  /** Leaves them out, also of the extents. */
  hide?: boolean;
  /** Draws them, even if an earlier rule hides them or their layer is off or frozen. */
  show?: boolean;
  color?: string | number;
  /** Millimetres on paper. */
  weight?: number;
  /** A factor on the weight. */
  weightScale?: number;
  /** The least weight, after scaling. */
  minWeight?: number;
  /** The ends of lines and dashes. */
  cap?: 'round' | 'butt' | 'square';
  /** A linetype of the drawing or of a `.lin` file, or a stock one. */
  linetype?: string;
  /** In place of `linetype`: dash and gap in turn, in millimetres on paper. */
  dashes?: readonly number[] | string;
  /** A colour for what closed outlines enclose, or `none` to draw filled areas as outlines. */
  fill?: string | number;
}

/** How a drawing becomes a picture. */
export interface PlotOptions {
  /**
   * `thumbnail` is 256 pixels, with colours and pens that read well at that size. `woodwop` shows a machining DXF as
   * its panel. Other options win over a preset.
   */
  preset?: 'thumbnail' | 'woodwop';
  /** Settings files: JSON, `.atr`, `.als` or layer tables. A later one wins, and other options win over them all. */
  config?: string | Uint8Array | Blob | readonly (string | Uint8Array | Blob)[];
  /** `pdf` and `svg` are vectors. `mh`, `mr` and `mmr` are bare fax codes, `raw` bare pixels. Default: `png`. */
  format?: Format | 'tif' | 'jpg';
  /** For TIFF, raster PDF and HP-RTL. Default: `g4` in mono, otherwise `deflate`; `packbits` for HP-RTL. */
  compression?: Compression;
  /** PNG, TIFF, BMP, Sun raster and XWD: up to 256 colours, chosen from the page's pens. */
  palette?: boolean;
  /** JPEG and WebP: 1 to 100. Default: 90 for JPEG, and lossless for WebP. */
  quality?: number;
  /** PDF: the password that opens the file. At most 127 bytes of UTF-8, and nothing that NFKC changes, such as `²`. */
  userPassword?: string;
  /** PDF: without this password, viewers let the file only be read and printed. */
  ownerPassword?: string;
  /** PDF: each page is one picture. */
  raster?: boolean;
  /** PDF and SVG: the letters are drawn, but the file holds no text to search or copy. */
  noTextLayer?: boolean;
  /** TIFF. Default: `little`. */
  byteOrder?: 'little' | 'big';
  /** TIFF. Default: the page is one strip. */
  rowsPerStrip?: number;
  /** TIFF: BigTIFF, also where the file is under 4 GB. */
  bigTiff?: boolean;
  /** Document properties of PDF, SVG and TIFF. */
  metadata?: Metadata;
  /** SVG: a group for each block reference, with its name, handle and attributes. */
  blocks?: boolean;
  /** SVG: the closed polylines on these layers become links. */
  roomLayer?: string | readonly string[];
  /** A room's id is the text on these layers that lies in it. Default: the id is the polyline's handle. */
  roomTextLayer?: string | readonly string[];
  /** Where a room leads; `{id}` stands for its id. Default: `#{id}`. */
  roomLink?: string;
  /** Pixels along the longer side. Default: 2048, unless a paper, a scale, a dpi or TIFF asks for a sheet. */
  size?: number;
  /** Pixels. With only one of the two, the other follows the drawing. */
  width?: number;
  height?: number;
  /**
   * `A0`, `B1`, `JIS-B4`, `ANSI-D`, `ARCH-E`, `letter`, `A3x4`, or a size such as `841x2400mm` or `24x36in`.
   * `auto` or `auto:ANSI` is the smallest of a series that holds the drawing. `roll:36in` is as long as it takes.
   */
  paper?: string;
  /** Dots per inch, or `204x196` in mono. Default: 300 for a sheet; 96 or less for a size in pixels. */
  dpi?: number | string;
  /** `fit`, or paper to drawing as in `1:100` or `1/4"=1'`. Default: `fit`. */
  scale?: string;
  /** Keeps `scale`, or 1:1, if the paper holds the drawing, and otherwise reduces it to fit. */
  shrink?: boolean;
  /** What one unit of the model is, in place of what the file says. */
  units?: 'mm' | 'cm' | 'm' | 'km' | 'in' | 'ft' | 'yd' | 'mi';
  /** Of the paper. Default: `auto`, whichever shows the drawing larger. */
  orientation?: 'auto' | 'landscape' | 'portrait';
  /** Degrees, counter-clockwise. `auto` turns the drawing by 90 if that suits a page of fixed shape. */
  rotate?: 0 | 90 | 180 | 270 | 'auto';
  /** All sides; above and beside; or top, right, bottom, left. Millimetres on paper, otherwise pixels. */
  margin?: number | readonly number[] | string;
  /** Where the drawing lies within the margins. Default: `center`. */
  align?: 'center' | 'left' | 'right' | 'top' | 'bottom' | 'top-left' | 'top-right' | 'bottom-left' | 'bottom-right';
  /** Moves the drawing right and up from there. Millimetres on paper, otherwise pixels. */
  offset?: readonly number[] | string;
  /** Cuts the page down to the drawing and its margins. */
  trim?: boolean;
  /** Adds blank columns until the width is a multiple of this. `32x8` pads the height too. */
  pad?: number | string;
  /** A line of text at the foot of the page. `{file}`, `{layout}`, `{layer}` and `{scale}` are filled in. */
  stamp?: string;
  /** x0, y0, x1, y1 in drawing units. No margin is added. Default: the extents of what is visible. */
  window?: readonly number[] | string;
  /** `model`, `all`, `sheets`, `frames` or a layout's name, or a list of those. Default: the one last saved, or the model if that is empty. */
  layout?: string | readonly string[];
  /** A selector that says what the borders are, for the layout `frames`. Default: they are found by their look. */
  frames?: string;
  /** A named view, or `saved` for what the model tab showed. A `window` is then in the view's coordinates. */
  view?: string;
  /** How solids and other faces are drawn. By default each viewport and view says, and the model is a wireframe. */
  shade?: 'wireframe' | 'hidden' | 'shaded';
  /** A picture sized in pixels leaves out a few distant strays, with a warning, unless this is set. */
  keepOutliers?: boolean;
  /** A CTB or STB file, or `monochrome`, `grayscale`, `screening-50` or `none`. Default: what the layout names. */
  plotStyle?: string;
  /** Default: `mono` for TIFF, HP-RTL and the formats that hold nothing else, otherwise `color`. */
  color?: 'color' | 'gray' | 'mono';
  /** `#rrggbb`, `white`, `black`, `light`, `dark` or `transparent`. Default: white. */
  background?: string;
  /** Layers to leave out, in any letter case. The page keeps its size and the drawing its place. */
  hideLayers?: string | readonly string[];
  /** `pages` is a picture of each layer, all in one frame. `sheet` puts them side by side on one page. */
  byLayer?: 'pages' | 'sheet';
  /** The result also has `texts`: each text on the page, with its box in pixels. */
  textBoxes?: boolean;
  /** Objects, or text such as `Circle, Layer.HOLE*: color=red weight=0.5`. Later rules win. */
  rules?: string | RuleOptions | readonly (string | RuleOptions)[];
  /** Draws only what this selector picks, such as `Line, Arc, Red`. */
  select?: string;
  /** Draws only these layers, even if they are off or frozen. `*`, `?` and `#` are wildcards. */
  layers?: string | readonly string[];
  /** Draws these layers even if they are off or frozen. */
  layersOn?: string | readonly string[];
  /** Leaves out these layers. They do not count in the extents. */
  layersOff?: string | readonly string[];
  /** Leaves out all text, that of dimensions too. */
  noText?: boolean;
  /** Draws solid hatches, gradients and SOLIDs as outlines. */
  noFills?: boolean;
  /** Millimetres for each colour or range of colours: `{ 1: 0.25, '8-255': 0.13 }` or `1=0.25,8-255=0.13`. */
  penWidths?: string | Readonly<Record<string, number>>;
  /** A factor on all lineweights. */
  weightScale?: number;
  /** The thinnest lineweight, in millimetres. */
  minWeight?: number;
  /** Draws every stroke one pixel wide. */
  noLineweights?: boolean;
  /** `false` is the same as `noLineweights`. */
  lineweights?: boolean;
  /** The most pixels in a page: a number, or text such as `500M`. Default: a million million. */
  maxPagePixels?: number | string;
  /** Any warning about the drawing fails the job, with the code `strict`. */
  strict?: boolean;
  /** The most seconds of work for one drawing; 0 for no limit. Waiting does not count. Default: 300. */
  timeout?: number;
  /** Cancels the call. It then rejects with the code `aborted`. */
  signal?: AbortSignal;
  /** Called as the page is drawn, with the share that is done; the last call has 1. */
  onProgress?: (done: number) => void;
}

export type RenderOptions = OpenOptions & PlotOptions;
