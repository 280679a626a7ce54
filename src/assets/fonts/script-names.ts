/** Scripts by the names that a caller is asked for a font by. */
const RANGES: readonly (readonly [last: number, name: string])[] = [
  [0x52f, 'other'],
  [0x58f, 'armenian'],
  [0x5ff, 'hebrew'],
  [0x8ff, 'arabic'],
  ...'devanagari bengali gurmukhi gujarati oriya tamil telugu kannada malayalam sinhala thai lao'
    .split(' ')
    .map((name, i) => [0x97f + 0x80 * i, name] as const),
  [0xfff, 'tibetan'],
  [0x109f, 'myanmar'],
  [0x10ff, 'georgian'],
  [0x177f, 'other'],
  [0x17ff, 'khmer'],
  [0xfb4f, 'other'],
  [0xfefc, 'arabic'],
];

/** For a character that is not Chinese, Japanese or Korean. */
export function scriptOf(code: number): string {
  return RANGES.find(([last]) => code <= last)?.[1] ?? 'other';
}

/** Among the files of a drawing, this is the font that a caller gave for a script. */
export function fileForScript(script: string): string {
  return `font for ${script}.ttf`;
}
