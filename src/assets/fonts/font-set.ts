/** Turns the font names of one drawing into fonts. */
import { DamageError } from '../../base/damage.js';
import { lazyModule } from '../lazy-module.js';
import { baseName, type Resource } from '../resolver.js';
import type { Resources } from '../resources.js';
import { plainFont } from './builtin/stroke.js';
import {
  bigFontCell,
  type CjkCell,
  cjkCodePage,
  cjkFace,
  cjkFamilies,
  isCjk,
  OUTLINE_CELL,
  outlineCell,
} from './cjk.js';
import type { Decoder } from './decoders.js';
import { type EncodingName, encodingOfFont, FIRST_REBAR_SIGN, hasRebarSigns, REBAR_CODES } from './encodings.js';
import { Font } from './font.js';
import type { Face, Note } from './letter.js';
import { noteOfFailure } from './letter.js';
import {
  loadFontFile,
  mirrored,
  outlineStandIn,
  type Pending,
  PENDING,
  reshaped,
  strokeStandIn,
  variantOf,
} from './library.js';
import type { OutlineFace } from './outline/letter.js';
import { fileForScript, scriptOf } from './script-names.js';
import type { ShapeFont } from './shx/face.js';
import {
  ARIAL,
  BUILT_IN_FONT,
  fontKey,
  isMeasured,
  SERIF_CJK,
  type StandIn,
  standInFor,
  styleInName,
} from './stand-ins.js';

/** The part of a text style that chooses its font. */
export interface FontRequest {
  readonly font: string;
  readonly bigFont: string;
  readonly family: string;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly vertical: boolean;
}

/** From a font's file name or family to the file or family to use instead. */
export type FontMap = Readonly<Record<string, string>>;

export interface FontSetOptions {
  readonly fontMap?: FontMap;
  readonly codePage: number;
}

/** Far more than any drawing uses. Each takes some memory, and MTEXT can name a new one every few bytes. */
const MAX_FONTS = 2048;
const OUTLINE_FILE = /\.(ttf|ttc|otf)$/i;
const SHAPE_FILE = /\.sh[xp]$/i;

/** Installed fonts with many scripts and signs, the last hope for a character. */
const WIDE_FAMILIES = [
  ...['DejaVu Sans', 'Segoe UI Symbol', 'Arial Unicode MS', 'Tahoma', 'FreeSans'],
  ...['', ' Symbols', ' Symbols 2', ' Math'].map((script) => `Noto Sans${script}`),
];

/** Gives empty letters, for the pass during which a font loads. */
const LOADING = new Font({
  faces: [],
  outline: false,
  sideways: false,
  bigFont: undefined,
  substitutes: () => [PENDING],
  substitutionNote: () => undefined,
  cjkCell: OUTLINE_CELL,
  notes: [],
  vertical: false,
  guessed: false,
});

const decoders = lazyModule('decoders', () => import('./decoders.js'));

export class FontSet {
  readonly codePage: number;
  private readonly fontMap: ReadonlyMap<string, string>;
  private readonly byObject = new WeakMap<FontRequest, Font>();
  private readonly byValue = new Map<string, Font>();
  private readonly found = new Map<string, Resource | undefined>();

  constructor(
    readonly resources: Resources,
    options: FontSetOptions,
  ) {
    this.codePage = options.codePage;
    this.fontMap = new Map(Object.entries(options.fontMap ?? {}).map(([from, to]) => [fontKey(from), to]));
  }

  font(request: FontRequest): Font {
    let font = this.byObject.get(request);
    if (font) return font;
    const key = [request.font, request.bigFont, request.family, request.bold, request.italic, request.vertical].join(
      '|',
    );
    const built = this.byValue.get(key) ?? this.build(this.mapped(request));
    if (built === PENDING) return LOADING;
    font = built;
    this.byValue.set(key, font);
    this.byObject.set(request, font);
    return font;
  }

  /** A file of shapes. Adds to `notes` if it is damaged. */
  shapeFile(name: string, notes: Note[]): ShapeFont | Pending | undefined {
    const mapped = this.fontMap.get(fontKey(name)) ?? name;
    const file = this.open(this.findFile(mapped), notes);
    if (file === PENDING || (file && 'shapes' in file)) return file;
    return fontKey(mapped) === 'ltypeshp' ? plainFont('ltypeshp') : undefined;
  }

  private mapped(request: FontRequest): FontRequest {
    const replacement = (name: string): string | undefined => (name ? this.fontMap.get(fontKey(name)) : undefined);
    const bigFont = replacement(request.bigFont) ?? request.bigFont;
    const font = replacement(request.font) ?? replacement(request.family);
    if (font === undefined) return { ...request, bigFont };
    const isFile = OUTLINE_FILE.test(font) || SHAPE_FILE.test(font);
    return { ...request, bigFont, font, family: isFile ? '' : font };
  }

  private build(request: FontRequest): Font | Pending {
    if (this.byValue.size >= MAX_FONTS) throw new DamageError('too many fonts');
    const notes: Note[] = [];
    const name = baseName(request.font).trim() || request.family;
    const bigName = baseName(request.bigFont).trim();
    const isOutline =
      !SHAPE_FILE.test(name) &&
      (request.family !== '' || OUTLINE_FILE.test(name) || standInFor(name, false).kind === 'outline');
    const standIn = standInFor(isOutline ? request.family || name : name, isOutline);
    const named = styleInName(name);
    const bold = isOutline && (request.bold || named.bold);
    const italic = isOutline && (request.italic || named.italic);
    const cjkPage = cjkCodePage([bigName, name, request.family], this.codePage);

    if (
      isOutline &&
      this.resources.resolver.readFamilies &&
      !this.resources.load('families', this.resources.resolver.readFamilies)
    )
      return PENDING;
    const encoding = encodingOfFont(request.family || name);
    const decoder = encoding && this.decoderFor(encoding);
    const big = bigName ? this.open(this.findFile(request.bigFont) ?? this.findFamily(bigName), notes) : undefined;
    const resource = this.findMain(request, isOutline, bold, italic);
    const own = this.open(resource, notes);
    if (name && name !== BUILT_IN_FONT && !resource) notes.push(['missing-font', name]);
    const main = own ?? this.standInFace(standIn, bold, italic);
    if (big === PENDING || main === PENDING || decoder === PENDING) return PENDING;

    const stroked = own ? 'shapes' in main : standIn.kind === 'stroke';
    const bigFont = big && 'shapes' in big ? big : undefined;
    const cjkCell = stroked && !isOutline ? bigFontCell(bigName) : outlineCell(request.family || name);
    const hasSerifs = isOutline && SERIF_CJK.test(fontKey(request.family || name));
    const hasRebar = !isOutline && hasRebarSigns(name, this.codePage);
    const faces = [
      'shapes' in main
        ? main.characters(this.codePage)
        : !own && decoder?.isMirrored
          ? mirrored(main)
          : leaning(main, italic),
    ];
    if (bigFont) faces.unshift(bigFont.characters(cjkPage || codePageOf(bigFont)));

    const strokes = (): Face | Pending =>
      this.standInFace(standIn.kind === 'stroke' ? standIn : standInFor('simplex', false), false, italic);
    const outlines = (): Face | Pending => this.standInFace(ARIAL, bold, italic);
    const mappedBig = big && 'em' in big ? [cjkFace(big, cjkCell)] : [];
    return new Font({
      faces,
      outline: isOutline,
      sideways: request.family.startsWith('@') || name.startsWith('@'),
      bigFont,
      substitutes: keptByScript((code) =>
        this.substitutes(
          code,
          stroked ? [strokes, outlines] : [outlines, strokes],
          mappedBig,
          cjkFamilies(cjkPage, hasSerifs),
          cjkCell,
        ),
      ),
      substitutionNote: (code) => {
        if (bigName && isCjk(code) && !bigFont) return big ? undefined : ['missing-font', bigName];
        return own ? ['substituted-character', name] : undefined;
      },
      cjkCell,
      notes,
      vertical: request.vertical && !isOutline,
      recode: own ? undefined : (decoder?.letters ?? (hasRebar ? withRebarSigns : undefined)),
      spell: decoder
        ? (decoder.words ?? decoder.letters)
        : hasRebar
          ? (text) => text.replace(REBAR_CODES, 'Φ')
          : undefined,
      hasLooseAccents: encoding === 'vni',
      resources: this.resources,
      guessed: (!own && !isMeasured(name)) || (bigName !== '' && !bigFont),
    });
  }

  private *substitutes(
    code: number,
    builtIn: readonly (() => Face | Pending)[],
    preferredCjk: readonly Face[],
    cjkFonts: readonly string[],
    cell: CjkCell,
  ): Generator<Face | Pending> {
    if (!isCjk(code)) for (const face of builtIn) yield face();
    if (!isCjk(code)) yield* this.supplied(scriptOf(code));
    if (!isCjk(code)) yield* this.installed([`Noto Sans ${scriptOf(code)}`, ...WIDE_FAMILIES]);
    yield* preferredCjk;
    for (const faces of [this.supplied('cjk'), this.installed(cjkFonts)]) {
      for (const face of faces)
        yield face === PENDING ? face : variantOf(face, JSON.stringify(cell), () => cjkFace(face, cell));
    }
    // Full-width forms of ASCII can still be read without a CJK font.
    if (isCjk(code)) for (const face of builtIn) yield face();
  }

  private decoderFor(encoding: EncodingName): Decoder | Pending {
    return decoders(this.resources)?.DECODERS[encoding] ?? PENDING;
  }

  private *supplied(script: string): Iterable<OutlineFace | Pending> {
    const face = this.open(this.findFile(fileForScript(script)), []);
    if (face === PENDING || (face && 'em' in face)) yield face;
  }

  private *installed(families: readonly string[]): Iterable<OutlineFace | Pending> {
    for (const family of families) {
      const face = this.open(this.findFamily(family), []);
      if (face === PENDING || (face && 'em' in face)) yield face;
    }
  }

  private standInFace(standIn: StandIn, bold: boolean, italic: boolean): Face | Pending {
    if (standIn.kind === 'stroke') return strokeStandIn(this.resources, standIn, italic);
    for (const family of standIn.equals ?? []) {
      const face = this.open(this.findFamily(family, bold, italic), []);
      if (face === PENDING || (face && 'em' in face)) return face;
    }
    for (const family of standIn.alike ?? []) {
      const face = this.open(this.findFamily(family, bold), []);
      if (face === PENDING || (face && 'em' in face))
        return face === PENDING ? face : reshaped(face, italic, standIn, bold);
    }
    return outlineStandIn(this.resources, standIn, bold || standIn.bold === true, italic);
  }

  /** A file name says nothing about a style, or about which font of a collection is meant. A family does. */
  private findMain(
    { font, family }: FontRequest,
    isOutline: boolean,
    bold: boolean,
    italic: boolean,
  ): Resource | undefined {
    const byFamily = (): Resource | undefined =>
      isOutline ? this.findFamily(family || fontKey(font), bold, italic) : undefined;
    return bold || italic || /\.ttc$/i.test(font)
      ? (byFamily() ?? this.findFile(font))
      : (this.findFile(font) ?? byFamily());
  }

  private findFile(path: string): Resource | undefined {
    const name = path.trim();
    if (name === '') return undefined;
    const stem = name.replace(SHAPE_FILE, '');
    const names = OUTLINE_FILE.test(name) ? [name] : [`${stem}.shx`, `${stem}.shp`];
    if (stem === name && !OUTLINE_FILE.test(name)) names.push(`${name}.ttf`);
    const { resolver } = this.resources;
    return this.once(name, () =>
      names.reduce<Resource | undefined>((found, next) => found ?? resolver.find(next, 'font'), undefined),
    );
  }

  private findFamily(family: string, bold = false, italic = false): Resource | undefined {
    if (family === '' || SHAPE_FILE.test(family)) return undefined;
    return this.once(`${family}|${bold}|${italic}`, () => this.resources.resolver.findFamily?.(family, bold, italic));
  }

  private once(key: string, find: () => Resource | undefined): Resource | undefined {
    if (!this.found.has(key)) this.found.set(key, find());
    return this.found.get(key);
  }

  private open(resource: Resource | undefined, notes: Note[]): ShapeFont | OutlineFace | Pending | undefined {
    if (!resource) return undefined;
    const file = loadFontFile(this.resources, resource);
    if (file === PENDING) return PENDING;
    if (file.kind === 'outline') return file.face;
    if (file.kind === 'damaged') {
      notes.push(noteOfFailure(file.error, resource.name));
      return undefined;
    }
    if (file.font.file.truncated) notes.push(['damaged-font', `${resource.name}: it ends early`]);
    return file.font;
  }
}

/** The characters of one script have the same substitutes, so the search for those goes on where it last stopped. */
function keptByScript(search: (code: number) => Iterator<Face | Pending>): (code: number) => Iterable<Face | Pending> {
  const searches = new Map<string, { found: Face[]; rest: Iterator<Face | Pending> }>();
  return function* (code) {
    const script = isCjk(code) ? 'cjk' : scriptOf(code);
    if (!searches.has(script)) searches.set(script, { found: [], rest: search(code) });
    const { found, rest } = searches.get(script)!;
    yield* found;
    for (let next = rest.next(); !next.done; next = rest.next()) {
      // The next pass searches anew, and finds it loaded.
      if (next.value === PENDING) searches.delete(script);
      else found.push(next.value);
      yield next.value;
    }
  };
}

function withRebarSigns(text: string): string {
  return text.replace(REBAR_CODES, (code) => String.fromCharCode(FIRST_REBAR_SIGN + code.charCodeAt(0) - 0x82));
}

/** Leans an upright font that is wanted in italic. */
function leaning(face: Face | OutlineFace, italic: boolean): Face {
  return 'em' in face && italic && !face.italic ? reshaped(face, true) : face;
}

/** Shift-JIS alone leaves a gap in its lead bytes, for half-width katakana. */
function codePageOf({ file }: ShapeFont): number {
  return file.leadRanges.some(([first, last]) => first <= 0xb0 && last >= 0xb0) ? 936 : 932;
}
