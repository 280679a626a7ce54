import { WhiteprintError } from '../../../../base/errors.js';
import { R11, R13, R14, R2000, R2004, R2007, R2010, R2013, R2018 } from '../../../../kernel/drawing/dwg-layout.js';

const SUPPORTED = [R11, R13, R14, R2000, R2004, R2007, R2010, R2013, R2018];

const OLD_RELEASES: Readonly<Record<string, string | undefined>> = {
  'MC0.0': '1.1',
  'AC1.2': '1.2',
  'AC1.40': '1.4',
  'AC1.50': '2.0',
  'AC2.10': '2.1',
  'AC2.21': '2.21',
  'AC2.22': '2.22',
  AC1001: '2.4',
  AC1002: '2.5',
  AC1003: '2.6',
  AC1004: 'R9',
  AC1006: 'R10',
};

export function versionOf(bytes: Uint8Array): number {
  const signature = String.fromCharCode(...bytes.subarray(0, 6)).replace(/[^\w.]/g, '');
  const version = Number(signature.slice(2));
  if (SUPPORTED.includes(version)) return version;
  const release = OLD_RELEASES[signature];
  const name = release ? `AutoCAD ${release} (${signature})` : `version ${signature}`;
  throw new WhiteprintError('unsupported-version', `the file is a DWG of ${name}; R11 to 2018 can be read`);
}

// prettier-ignore
const CODE_PAGES = [
  0, 0, 28591, 28592, 28593, 28594, 28595, 28596, 28597, 28598, 28599, 437, 850, 852, 855, 857, 860, 861, 863, 864, 865,
  869, 932, 10000, 950, 949, 1361, 866, 1250, 1251, 1252, 936, 1253, 1254, 1255, 1256, 1257, 874, 932, 936, 949, 950,
  1361, 1200, 1258,
];

/** From AutoCAD's own numbering; 0 if it names none. */
export function codePageAt(index: number): number {
  return CODE_PAGES[index] ?? 0;
}
