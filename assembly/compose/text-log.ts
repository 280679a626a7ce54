// Tells TypeScript the words of each text that has been set, for the formats that can be searched.
import { Letter } from '../../src/kernel/drawing/compose-layout';
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { logText } from './composer';
import { letterAt, letterCount } from './letters';
import { atomAt, paragraphAt, paragraphCount } from './mtext-atoms';
import { lineAt, lineCount } from './mtext-lines';
import { dataOffset } from './output';

const LINE_FEED = 0x0a;

export let isLogging = false;

/** The UTF-16 of the text, with a line feed between its paragraphs. */
const words = changetype<Buffer>(memory.data(BUFFER_SIZE));
/** Two i32 for each line but the first: its index in the words, and the offset in the Scene's data where it starts. */
const breaks = changetype<Buffer>(memory.data(BUFFER_SIZE));

export function setLogging(on: bool): void {
  isLogging = on;
}

function addWords(first: i32, end: i32): void {
  for (let i = first; i < end; i++) store<u16>(words.push(2), letterAt(i).integer(Letter.Code));
}

/** `start` is the offset at which the text's data starts. */
export function logTextLine(start: i32): void {
  words.clear();
  addWords(0, letterCount());
  logText(words.start, <i32>(words.size >> 1), start, dataOffset(), 0, 0);
}

/** The lines must have been drawn. */
export function logMText(): void {
  const start = lineAt(0).offset;
  let line = 0;
  let hasPieces = false;
  words.clear();
  breaks.clear();
  for (let i = 0, first = 0, firstAtom = 0; i < paragraphCount(); i++) {
    const endAtom = paragraphAt(i).endAtom;
    const end = endAtom > firstAtom ? atomAt(endAtom - 1).endLetter : first;
    if (i > 0) store<u16>(words.push(2), LINE_FEED);
    addWords(first, end);
    // Each paragraph has a line, even if it has no atom.
    do {
      const shown = lineAt(line++);
      if (shown.endAtom == shown.firstAtom) continue;
      if (hasPieces) addBreak(atomAt(shown.firstAtom).firstLetter + i, shown.offset);
      hasPieces = true;
    } while (line < lineCount() && lineAt(line).firstAtom < endAtom);
    first = end;
    firstAtom = endAtom;
  }
  logText(words.start, <i32>(words.size >> 1), start, dataOffset(), breaks.start, <i32>(breaks.size >> 3));
}

function addBreak(index: i32, offset: i32): void {
  const entry = breaks.push(8);
  store<i32>(entry, index);
  store<i32>(entry, offset, 4);
}
