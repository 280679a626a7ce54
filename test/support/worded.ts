/** Texts of every kind that a reader of a PDF or an SVG might take apart, each with the words that it says. */
import { dxf, type DxfParts, type DxfRecord } from './dxf.js';

const text = (words: string, ...groups: DxfRecord[number][]) =>
  ['TEXT', 10, [0, 0], 40, 2, 1, words, ...groups] as DxfRecord;
const mtext = (words: string, ...groups: DxfRecord[number][]) =>
  ['MTEXT', 10, [0, 0], 40, 2, 1, words, ...groups] as DxfRecord;
const block = (...entities: DxfRecord[]): DxfParts['blocks'] => [{ name: 'B', entities }];

interface Worded {
  readonly kind: string;
  readonly says: string;
  readonly entities: DxfRecord[];
  readonly blocks?: DxfParts['blocks'];
}

export const WORDED: readonly Worded[] = [
  {
    kind: 'a level fraction',
    says: '1 1/2" x 11/16"',
    entities: [mtext('1{\\H0.7x;\\S1/2;}" x {\\H0.7x;\\S11/16;}"')],
  },
  { kind: 'a diagonal fraction', says: '3 3/4 IN', entities: [mtext('\\A1;3\\S3#4; IN')] },
  { kind: 'a fraction alone', says: '5/8', entities: [mtext('\\S5/8;')] },
  { kind: 'a tolerance', says: '25 +0.1/-0.2 H7', entities: [mtext('\\A1;25{\\H0.5x;\\S+0.1^-0.2;} H7')] },
  { kind: 'a turned tolerance', says: '25 +0.011/0', entities: [mtext('25{\\H0.5x;\\S+0.011^ 0;}', 11, [0, 1])] },
  { kind: 'an exponent', says: '10³ m₂', entities: [mtext('10{\\H0.7x;\\S3^;} m{\\H0.7x;\\S^2;}')] },
  { kind: 'wide tracking', says: 'VALVE ROOM', entities: [mtext('\\T4;VALVE ROOM')] },
  { kind: 'narrow tracking', says: 'Mill 111', entities: [mtext('\\T0.75;Mill 111')] },
  { kind: 'narrow letters', says: 'TO BE 11', entities: [text('TO BE 11', 41, 0.3)] },
  { kind: 'wide letters', says: 'TO BE 11', entities: [text('TO BE 11', 41, 4)] },
  { kind: 'fitted text', says: 'PUMP 2 A', entities: [text('PUMP 2 A', 72, 5, 11, [60, 0])] },
  { kind: 'aligned text', says: 'PUMP 2 A', entities: [text('PUMP 2 A', 72, 3, 11, [40, 30])] },
  { kind: 'words of one letter', says: 'A B C', entities: [text('A B C')] },
  {
    kind: 'a justified paragraph',
    says: 'ALL WELDS ARE CONTINUOUS',
    entities: [mtext('\\pxqj;ALL WELDS ARE CONTINUOUS', 41, 30)],
  },
  { kind: 'a distributed line', says: 'NO 1 KEY', entities: [mtext('\\pxqd;NO 1 KEY', 41, 90)] },
  { kind: 'a tab', says: '1. NOTE', entities: [mtext('1.^INOTE')] },
  {
    kind: 'changes within a word',
    says: 'REINFORCED BAR',
    entities: [mtext('RE{\\fArial|b1;IN}{\\H2x;FO}{\\C1;\\LRC}{\\W2;\\Q15;ED} BAR')],
  },
  { kind: 'a hyphen at the end', says: '217 +/- NEXT', entities: [mtext('217 +/-\\PNEXT')] },
  ...[30, 90, 135, 180, 237, 270].map((angle) => ({
    kind: `text at ${angle} degrees`,
    says: 'SLOPE 1:12',
    entities: [text('SLOPE 1:12', 50, angle)],
  })),
  { kind: 'backward text', says: 'SLOPE 1:12', entities: [text('SLOPE 1:12', 71, 2)] },
  { kind: 'upside-down text', says: 'SLOPE 1:12', entities: [text('SLOPE 1:12', 71, 4)] },
  {
    kind: 'a mirrored block',
    says: 'DOOR 1 1/2',
    entities: [['INSERT', 2, 'B', 41, -1]],
    blocks: block(mtext('DOOR 1\\S1/2;')),
  },
  {
    kind: 'a repeated block',
    says: 'TYPE 7 TYPE 7',
    entities: [['INSERT', 2, 'B', 71, 2, 45, 9]],
    blocks: block(text('TYPE 7')),
  },
  {
    kind: 'an attribute',
    says: 'P 101 A',
    entities: [['INSERT', 2, 'B', 66, 1], ['ATTRIB', 10, [0, 0], 40, 2, 2, 'TAG', 1, 'P 101 A'], ['SEQEND']],
    blocks: block(['LINE', 11, [9, 0]]),
  },
  {
    kind: 'a dimension',
    says: '40 +0.2/-0.1',
    entities: [['DIMENSION', 70, 0, 10, [40, 5], 13, [0, 0], 14, [40, 0], 1, '40\\S+0.2^-0.1;']],
  },
  { kind: 'tolerance signs', says: '⌖ 0.1', entities: [mtext('{\\Fgdt;j} 0.1')] },
  { kind: 'accents', says: 'Ge\u0301ne\u0301ral', entities: [text('Ge\u0301ne\u0301ral')] },
];

export function drawingOf({ entities, blocks }: Pick<Worded, 'entities' | 'blocks'>, font: string): Uint8Array {
  return dxf({ styles: [[2, 'STANDARD', 3, font]], blocks, entities });
}
