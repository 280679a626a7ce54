/**
 * Advances of characters 32 to 126 in some outline fonts, in hundredths of a capital's height, as plots that embed
 * those fonts have them. 0 is one that no plot had.
 */
const ADVANCES: Readonly<Record<string, string>> = {
  'vni-helve-condense':
    '46 0 35 0 0 113 91 35 46 46 0 67 35 46 35 38 67 67 67 67 67 67 67 67 67 67 35 0 0 67 0 0 108 75 75 75 83 77 60 83 83 38 60 75 67 105 83 74 75 83 83 75 67 69 75 113 75 75 0 0 0 0 0 0 0 60 0 60 67 60 0 67 67 30 0 60 30 105 67 59 0 0 46 60 38 56 0 0 60 60',
  'vni-helve-condense bold':
    '46 0 46 0 0 0 0 0 0 0 0 0 46 46 46 0 0 67 67 0 0 0 0 0 0 0 0 0 0 0 0 0 0 75 75 75 83 75 67 83 83 38 0 75 67 105 83 75 75 0 83 75 67 75 75 0 75 75 0 0 0 0 0 0 0 0 0 0 67 0 0 0 0 0 0 0 0 0 0 0 0 0 46',
  'vni-avo':
    '39 0 42 0 0 0 0 0 0 0 0 0 0 0 0 59 75 75 75 0 0 75 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 125 0 0 0 0 0 0 58 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 94 89 0 0 0 0 0 0 28 0 0 0 0 0 42 0 0 0 0 0 0 89',
  'vni-avo bold':
    '39 0 50 0 0 0 0 0 0 0 0 0 39 58 0 0 77 77 77 77 77 77 77 77 77 77 0 0 0 0 0 0 0 100 80 106 95 91 0 114 92 39 0 85 61 122 100 100 77 0 80 71 58 100 0 0 0 0 0 0 0 0 0 0 0 0 0 0 91 0 0 0 0 0 0 0 0 0 0 0 0 0 44',
  centurygothic:
    '39 0 43 0 0 0 0 0 0 0 0 0 0 46 0 61 77 77 77 0 0 77 0 77 0 0 39 0 0 0 0 0 0 103 80 113 104 75 68 0 95 31 0 0 64 128 103 121 82 121 85 69 59 91 98 0 85 0 0 0 0 0 0 0 0 95 0 90 95 0 0 0 0 28 0 0 28 0 85 0 95 0 42 54',
  swis721ltcn:
    '31 0 36 103 0 0 0 0 0 0 0 112 0 47 31 38 0 63 63 63 63 63 0 0 0 63 31 0 0 0 0 0 0 68 68 73 74 61 59 74 75 28 52 66 57 96 74 74 66 74 68 68 57 73 65 98 62 62 0 0 0 0 0 0 0 0 0 0 61 0 0 0 0 0 0 0 0 0 0 60 0 0 36 0 0 0 0 0 48',
};

/** In capital heights. A letter with accents is as wide as its base. */
export function measuredAdvances(font: string, bold: boolean): (code: number) => number | undefined {
  const advances = ((bold && ADVANCES[`${font} bold`]) || ADVANCES[font]).split(' ').map(Number);
  return (code) => advances[String.fromCodePoint(code).normalize('NFD').charCodeAt(0) - 32] / 100 || undefined;
}
