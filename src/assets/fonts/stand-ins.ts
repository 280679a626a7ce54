/** What is drawn for a font that is not there, by the font's name. */
import { memoized } from '../../base/memoized.js';
import { baseName } from '../resolver.js';
import { type AdvanceTable, ISO_CYRILLIC } from './builtin/advances.js';
import type { PlainFace, StrokeFit } from './builtin/stroke.js';
import type { OrnateFace } from './generated/ornate-faces.js';

export interface StrokeStandIn extends StrokeFit {
  readonly kind: 'stroke';
  readonly face: PlainFace;
  /** Has the ASCII letters, if they are not those of `face`. */
  readonly ornate?: OrnateFace;
  readonly toleranceSigns?: boolean;
}

/** Arimo, made to fit. */
export interface OutlineStandIn {
  readonly kind: 'outline';
  /** Against Arial. */
  readonly width: number;
  /** Of a monospaced font, in capital heights. */
  readonly pitch?: number;
  readonly bold?: boolean;
  readonly italic?: boolean;
  /** Free families with the same advances, which are better than Arimo if they are installed. */
  readonly equals?: readonly string[];
  /** Free families of the same kind, which are fitted as Arimo would be. */
  readonly alike?: readonly string[];
  /** The name under which its own advances are known. */
  readonly measured?: string;
}

export type StandIn = StrokeStandIn | OutlineStandIn;

/** Asks for the stroke font that stands in for romans, which is then not missing. */
export const BUILT_IN_FONT = 'built-in';

/** The lean of italics, as a tangent: 12 degrees, and the 15 of ISO 3098 and GOST 2.304. */
export const ITALIC_SLANT = 0.2126;
export const ISO_SLANT = 0.268;

/** Of lettering of type B, in capital heights. */
const STEM = 0.1;
const THIRD = 1 / 3;
const stroke = (face: PlainFace, advances: AdvanceTable | number, ink: StrokeFit['ink']): StrokeStandIn => ({
  kind: 'stroke',
  face,
  advances,
  ink,
  gap: THIRD,
  descent: THIRD,
});
const hershey = (ornate: StrokeStandIn['ornate'], advances: AdvanceTable): StrokeStandIn => ({
  ...stroke('simplex', advances, 'bearing'),
  ornate,
});
const outline = (width: number, more: Partial<OutlineStandIn> = {}): OutlineStandIn => ({
  kind: 'outline',
  width,
  ...more,
});

const TXT = stroke('txt', 'txt', 'stretched');
const SIMPLEX = stroke('simplex', 'simplex', 'flush');
const ISOCP: StrokeStandIn = { ...stroke('iso', 'isocp', 'centered'), more: ISO_CYRILLIC, gap: 0.3, descent: 0.3 };
/** TrueType fonts of the same lettering. */
const ISOCPEUR: StrokeStandIn = {
  ...ISOCP,
  more: { ...ISO_CYRILLIC, ' ': 0.6, '*': 0.8, ',': 0.35, ';': 0.35 },
  stem: STEM,
};
const GOST_COMMON: StrokeStandIn = {
  ...ISOCPEUR,
  more: { ...ISO_CYRILLIC, ' ': 0.343, '*': 0.685, ',': 0.35, I: 0.3 },
};
const GB: StrokeStandIn = { ...stroke('iso', 'gbenor', 'centered'), gap: 0.25, descent: 0.25 };
/** GOST 2.304 type B has the proportions of ISO 3098 type B. Type A sets its capitals at 9/14 of the height, not 8/10. */
const GOST_A: StrokeStandIn = { ...ISOCP, width: 0.82 };
export const ARIAL = outline(1);
const SERIF = ['Liberation Serif', 'Tinos', 'Nimbus Roman'];
const GEOMETRIC = ['URW Gothic', 'TeX Gyre Adventor'];
export const FANG_SONG = /^simfang|^fangsong|仿/;
/** Song, Ming and Kai, which have thin strokes and serifs. */
export const SERIF_CJK =
  /^n?sim(sun|kai|fang)|^(fangsong|kaiti|st(song|kaiti|fangsong))|mincho|mingliu|batang|[宋楷仿]|明朝/;

/** The first pattern that matches the lower-case name, without its extension and spaces, wins. */
const STAND_INS: readonly (readonly [RegExp, StandIn])[] = [
  [/^(txt|standard)?$/, TXT],
  [/^monotxt/, { ...TXT, advances: 1 }],
  [/^simplex/, SIMPLEX],
  [/^romans|^built-in$/, stroke('simplex', 'romans', 'bearing')],
  [/^romand/, hershey('duplex', 'romand')],
  [/^romanc/, hershey('complex', 'romanc')],
  [/^romant/, hershey('triplex', 'romant')],
  [/^complex/, { ...hershey('complex', 'complex'), ink: 'flush' }],
  [/^italicc/, hershey('italic', 'italicc')],
  [/^italict/, hershey('italicTriplex', 'italict')],
  [/^italic/, hershey('italic', 'italic')],
  [/^scripts/, { ...hershey('script', 'scripts'), descent: 12 / 21 }],
  [/^scriptc/, { ...hershey('scriptComplex', 'scripts'), descent: 12 / 21 }],
  [/^gothic[egi]$/, { ...hershey('gothic', 'romant'), ink: 'stretched', gap: 0.15 }],
  [/^(amgdt|aigdt|gdt)/, { ...SIMPLEX, toleranceSigns: true }],
  [/^isoct/, { ...ISOCP, advances: 1.1 }],
  [/^iso\d?$/, stroke('iso', 'iso', 'stretched')],
  [/^gbenor/, GB],
  [/^gbeitc/, { ...GB, advances: 'gbeitc', slant: ISO_SLANT }],
  [/^isocpeui/, { ...ISOCPEUR, slant: ISO_SLANT }],
  [/^isocpeur|^tcvn7284/, ISOCPEUR],
  [/^gost_?common/, GOST_COMMON],
  [/gost[\d._-]*(type_?)?a[ui]?$|гост.*[аa]$|^mipgost|^(win_)?eskd|^symbol_?(type)?a$/, GOST_A],
  [/gost|гост|eskd|ескд|^symbol_?(type)?b$|^spds/, ISOCP],
  [/^(gen)?iso|^din\d*$|^osifont/, ISOCP],

  [/^technic/, ISOCP],
  [/^vni-?helve-?cond/, outline(0.84, { measured: 'vni-helve-condense' })],
  [/^vni-?avo|vnavant/, outline(1, { measured: 'vni-avo', alike: GEOMETRIC })],
  [/^centurygothic|^gothic(b?i?)$/, outline(1.02, { measured: 'centurygothic', alike: GEOMETRIC })],
  [
    /^(tcvn-?|\.)?vn(i-?)?(time|book|goudy)|antiqua|garamond|georgia|cambria|(?<!sans-?)serif/,
    outline(1, { equals: SERIF }),
  ],
  [/^arialn(arrow)?(b?i?|bold)$|^helvetica.*narrow|^liberationsansnarrow/, outline(0.82)],
  [/^ariblk|^arialblack/, outline(1.115, { bold: true })],
  [/^arial|^helvetica|^arimo|^liberationsans/, ARIAL],
  [/^times/, outline(0.99, { equals: SERIF })],
  [/^cour/, outline(1, { pitch: 1.05, equals: ['Liberation Mono', 'Cousine'] })],
  [/^consola/, outline(1, { pitch: 0.861 })],
  [/^(lucon|lucidaconsole|sourcecodepro|monos)|mono/, outline(1, { pitch: 0.915 })],
  [/^calibri/, outline(1.01, { equals: ['Carlito'] })],
  [/^verdana/, outline(1.1)],
  [/^tahoma|^msshelldlg/, outline(0.96)],
  [/^swis721ltcn|^swisscl/, outline(0.73, { measured: 'swis721ltcn' })],
  [/^swis721.*cn|^swissc/, outline(0.82)],
  [/^swis721.*ex|^swisse/, outline(1.2)],
  [/^swis/, ARIAL],
  [FANG_SONG, outline(1, { pitch: 0.7315, alike: SERIF })],
  [SERIF_CJK, outline(1, { pitch: 0.715, alike: SERIF })],
  [/^simhei|^ms(gothic|ゴシック)|黑/, outline(1, { pitch: 0.711 })],
  [/narrow|cond|compress|helvetins/, outline(0.82)],
  [/extended|expanded/, outline(1.2)],
];

const MEASURED =
  /^(|(mono)?txt|simplex|complex|roman[sdct]|italic[ct]?|scripts|gbenor|gbeitc|(gen)?iso|isoc[pt][23]?|isocpeu[ri]|arial(n|narrow)?(bd|bi|b|i)?)$/;

/** The name of a font file or family, as the tables here and a user's font map compare it. */
export const fontKey = memoized((name) =>
  baseName(name)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\.(shx|shp|ttf|ttc|otf|fon|pfb)$|^@|\s/g, ''),
);

const listedStandIn = memoized((key) => STAND_INS.find(([pattern]) => pattern.test(key))?.[1]);

/** Strokes that stand in for an outline font. */
const withStems = new Map<StrokeStandIn, StrokeStandIn>();

/** An unknown font is replaced as AutoCAD replaces it: a shape font by simplex, an outline font by Arial. */
export function standInFor(name: string, isOutline: boolean): StandIn {
  const key = fontKey(name);
  const found = listedStandIn(key) ?? (isOutline ? ARIAL : SIMPLEX);
  if (!isOutline || found.kind === 'outline' || found.stem || found.ornate || key === '') return found;
  if (!withStems.has(found)) withStems.set(found, { ...found, stem: STEM * (found.width ?? 1) });
  return withStems.get(found)!;
}

/** Whether the stand-in has the very advances of the named font, and not just a guess at them. */
export function isMeasured(name: string): boolean {
  return MEASURED.test(fontKey(name));
}

/** The style that Windows' own font files have in their names: arialbd, timesbi, ARIALNI. */
export function styleInName(file: string): { bold: boolean; italic: boolean } {
  const key = fontKey(file);
  const [, b, i] = /^(?:arialn?|times|cour|calibri|verdana|tahoma|consola|swiss[ce]?)(bd?|z)?(i)?$/.exec(key) ?? [];
  return { bold: b !== undefined || /bold/.test(key), italic: i !== undefined || b === 'z' || /.italic/.test(key) };
}
