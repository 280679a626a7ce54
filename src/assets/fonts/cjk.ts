/** Chinese, Japanese and Korean: which fonts to look for, and how large to set their characters. */
import { isDoubleByte } from '../../base/code-pages.js';
import { type Face, lazyFace, type Letter, transformLetter } from './letter.js';
import type { OutlineFace } from './outline/letter.js';
import { FANG_SONG, fontKey, SERIF_CJK } from './stand-ins.js';

/** The square that a character is designed in, in capital heights. */
export interface CjkCell {
  readonly advance: number;
  readonly width: number;
  readonly height: number;
  /** How far the baseline of the outline font is raised. */
  readonly lift: number;
}

/** Families by code page, sans-serif first: they look most like a stroke font. */
const FAMILIES: Readonly<Record<number, readonly string[]>> = {
  936: ['Noto Sans CJK SC', 'Source Han Sans SC', 'Noto Sans SC', 'Microsoft YaHei', 'PingFang SC', 'SimHei', 'SimSun'],
  932: ['Noto Sans CJK JP', 'Source Han Sans', 'Noto Sans JP', 'Yu Gothic', 'Hiragino Sans', 'MS Gothic', 'IPAGothic'],
  950: ['Noto Sans CJK TC', 'Source Han Sans TC', 'Noto Sans TC', 'Microsoft JhengHei', 'PingFang TC', 'MingLiU'],
  949: ['Noto Sans CJK KR', 'Source Han Sans K', 'Noto Sans KR', 'Malgun Gothic', 'Apple SD Gothic Neo', 'NanumGothic'],
};
/** The lightest first. */
const SERIF_FAMILIES: Readonly<Record<number, readonly string[]>> = {
  936: [
    'Noto Serif CJK SC Light',
    'Noto Serif CJK SC',
    'Source Han Serif SC',
    'Noto Serif SC',
    'Songti SC',
    'SimSun',
    'AR PL UMing CN',
  ],
  932: ['Noto Serif CJK JP', 'Source Han Serif', 'Yu Mincho', 'IPAMincho'],
  950: ['Noto Serif CJK TC', 'Source Han Serif TC', 'MingLiU'],
  949: ['Noto Serif CJK KR', 'Source Han Serif K', 'Batang', 'NanumMyeongjo'],
};
const PAN_CJK_FAMILIES = ['WenQuanYi Micro Hei', 'WenQuanYi Zen Hei', 'Droid Sans Fallback', 'Arial Unicode MS'];
const familiesByPage: Record<number, readonly string[]> = {};

const CODE_PAGES_BY_NAME: readonly (readonly [RegExp, number])[] = [
  [/^(gbcbig|hz|tssd|sim(sun|hei|kai|fang)|fangsong|kaiti)|[宋黑楷]/, 936],
  [/^(bigfont|extfont|special|msp?(gothic|mincho)|meiryo)|ゴシック|明朝/, 932],
  [/^(whg|wht|malgun|gulim|dotum|batang)/, 949],
  [/^(chineset|p?mingliu)/, 950],
];

/** Above the baseline, in ems. */
const SQUARE_MIDDLE = 0.38;

/** Outline fonts set their ideographs on the em, which is this large beside Arial's or SimSun's capitals. */
export const OUTLINE_CELL: CjkCell = { advance: 1.41, width: 1.41, height: 1.41, lift: 0 };

/** FangSong's and SimSun's ideographs are a little smaller than their ems, and lie lower than those of free fonts. */
export function outlineCell(name: string): CjkCell {
  const em = FANG_SONG.test(fontKey(name)) ? 1.463 : SERIF_CJK.test(fontKey(name)) ? 1.43 : 0;
  return em ? { advance: em, width: 0.97 * em, height: em, lift: -0.04 } : OUTLINE_CELL;
}

/** Big fonts make their ideographs about as tall as a capital, and stand them on the baseline. */
export function bigFontCell(name: string): CjkCell {
  const key = fontKey(name);
  const advance = key === 'gbcbig' ? 0.7 : key === 'hzfs' ? 10 / 9 : 1;
  return { advance, width: advance, height: 1.1, lift: 0.08 };
}

export function isCjk(code: number): boolean {
  return (
    (code >= 0x2e80 && code <= 0xd7ff) ||
    (code >= 0x1100 && code <= 0x11ff) ||
    (code >= 0xf900 && code <= 0xfaff) ||
    (code >= 0xfe30 && code <= 0xfe4f) ||
    (code >= 0xff00 && code <= 0xffef) ||
    (code >= 0x20000 && code <= 0x3ffff)
  );
}

/** The code page that a font's name gives away, or else the drawing's if that is double-byte; 0 if neither tells. */
export function cjkCodePage(fontNames: readonly string[], drawingCodePage: number): number {
  const named = CODE_PAGES_BY_NAME.find(([pattern]) => fontNames.some((name) => pattern.test(fontKey(name))));
  return named?.[1] ?? (isDoubleByte(drawingCodePage) ? drawingCodePage : 0);
}

/** The same ideograph is written differently in each country, so the drawing's own comes first. */
export function cjkFamilies(codePage: number, hasSerifs: boolean): readonly string[] {
  if (hasSerifs) return [...(SERIF_FAMILIES[codePage] ?? []), ...SERIF_FAMILIES[936], ...cjkFamilies(codePage, false)];
  return (familiesByPage[codePage] ??= [
    ...new Set([codePage, 936, 932, 950, 949].flatMap((page) => FAMILIES[page] ?? [])),
    ...PAN_CJK_FAMILIES,
  ]);
}

export function cjkFace(face: OutlineFace, { advance, width, height, lift }: CjkCell): Face {
  return lazyFace(face.descent, (code) => {
    const letter = face.letter(code);
    if (!letter) return undefined;
    const ems = letter.advance / face.em;
    const matrix = [width / face.em, 0, 0, height / face.em, (ems * (advance - width)) / 2, lift] as const;
    return transformLetter(letter, matrix, ems * advance);
  });
}

/** A quarter turn counter-clockwise within its square, so that it stands upright in a line that is turned to run down. */
export function sideways(letter: Letter): Letter {
  const [x, y] = [letter.advance / 2, letter.advance * SQUARE_MIDDLE];
  return transformLetter(letter, [0, 1, -1, 0, x + y, y - x], letter.advance);
}
