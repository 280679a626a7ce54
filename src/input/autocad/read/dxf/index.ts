/** ASCII and binary DXF. Reading scans the file and indexes its records; entities are decoded when they are visited. */
import { codePageNamed, type Encoding } from '../../../../base/code-pages.js';
import { DrawingKernel } from '../../../../kernel/drawing/kernel.js';
import { type ScannedPairs, scanPairs, type Syntax } from '../../../../kernel/scan.js';
import type { Drawing } from '../../model/drawing.js';
import { Database } from '../groups/database.js';
import { assembleDrawing, type FileFacts } from '../groups/drawing.js';
import { tablesOfGroups } from '../groups/symbol-tables.js';
import { chooseEncoding } from '../strings.js';
import { readBlocks } from './blocks.js';
import { FilePairs } from './pairs.js';
import { RecordList } from './record-list.js';
import { Sections } from './sections.js';

const LF = 0x0a;
const CR = 0x0d;
const CTRL_Z = 0x1a;
const SENTINEL_BYTES = 22;
const FIRST_UNICODE_VERSION = 'AC1021';

type Format = 'dxf' | 'binary-dxf';

export function scanDxf(
  kernel: DrawingKernel,
  file: Uint8Array,
  format: Format,
): { pairs: FilePairs; scanned: ScannedPairs } {
  const binary = format === 'binary-dxf';
  const bytes = binary ? file : tidied(file);
  const scanned = scanPairs(kernel, bytes, binary ? binarySyntax(bytes) : textSyntax(bytes));
  return { pairs: new FilePairs(kernel, bytes, scanned, binary), scanned };
}

export function readDxf(file: Uint8Array, format: Format, encoding: Encoding | undefined): Drawing {
  return DrawingKernel.open(false, (kernel) => readInto(kernel, file, format, encoding));
}

function readInto(kernel: DrawingKernel, file: Uint8Array, format: Format, encoding: Encoding | undefined): Drawing {
  const { pairs, scanned } = scanDxf(kernel, file, format);
  const sections = new Sections(new RecordList(pairs, scanned));
  const version = sections.variable('$ACADVER')?.string(1).trim().toUpperCase() ?? '';
  const codePage = codePageNamed(sections.variable('$DWGCODEPAGE')?.string(3) ?? '');
  const unicode = (version.length === 6 && version >= FIRST_UNICODE_VERSION) || hasByteOrderMark(file);
  const samples = Array.from(scanned.samples, (index) => pairs.raw(index));
  pairs.encoding = encoding ?? chooseEncoding(unicode, codePage, samples);
  return drawingOf(sections, { format, version, codePage, encoding: pairs.encoding.name });
}

export function drawingOf(sections: Sections, facts: FileFacts): Drawing {
  const database = new Database(sections, facts.version, tablesOfGroups);
  const drawing = assembleDrawing(facts, database, readBlocks(sections, database), sections.warnings);
  const { kernel } = sections.list.pairs;
  return { ...drawing, usedLayerNames: () => sections.usedLayerNames(), memory: kernel };
}

/** The first code is 0, so what follows the sentinel is two zeros or a zero and a letter. 255 escapes a comment. */
function binarySyntax(bytes: Uint8Array): Syntax {
  const [first, second] = bytes.subarray(SENTINEL_BYTES);
  return { start: SENTINEL_BYTES, codeSize: first === 255 || (first === 0 && second !== 0) ? 1 : 2 };
}

function hasByteOrderMark(bytes: Uint8Array): boolean {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
}

function textSyntax(bytes: Uint8Array): Syntax {
  // A file with CR alone can still hold a stray LF, so the majority decides.
  let balance = 0;
  for (let i = Math.min(bytes.length, 512) - 1; i >= 0; i--) balance += bytes[i] === LF ? 4 : bytes[i] === CR ? -1 : 0;
  return { start: hasByteOrderMark(bytes) ? 3 : 0, terminator: balance < 0 ? CR : LF };
}

/** Drops what DOS and fixed-size records leave at the end, and undoes double spacing. */
function tidied(bytes: Uint8Array): Uint8Array {
  let end = bytes.length;
  while (bytes[end - 1] === CTRL_Z || bytes[end - 1] === 0) end--;
  bytes = bytes.subarray(0, end);
  const head = String.fromCharCode(...bytes.subarray(0, 96));
  return /^\s*(?:[^\r\n]+\r*\n\r*\n){4}/.test(head) ? singleSpaced(bytes) : bytes;
}

/** The scanner skips stray blank lines, but cannot tell them from empty strings if every second line is blank. */
function singleSpaced(bytes: Uint8Array): Uint8Array {
  const result = new Uint8Array(bytes.length);
  let length = 0;
  let keptBreak = false;
  for (const byte of bytes) {
    if (byte === CR) continue;
    keptBreak = byte === LF && !keptBreak;
    if (byte !== LF || keptBreak) result[length++] = byte;
  }
  return result.subarray(0, length);
}
