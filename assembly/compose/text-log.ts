// Tells TypeScript the words of each text that has been set, for the formats that can be searched.
import { BreakField, Letter, Logged, NONE, SpanField } from '../../src/kernel/drawing/compose-layout';
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { logText } from './composer';
import { letterAt, letterCount } from './letters';
import { dataOffset } from './output';

const LINE_FEED = 0x0a;

export let isLogging = false;

/** The UTF-16 of the text as it is written, with a line feed after each paragraph, and then of its letters. */
const words = changetype<Buffer>(memory.data(BUFFER_SIZE));
/** Rows of `SpanField`s and of `BreakField`s. */
const spans = changetype<Buffer>(memory.data(BUFFER_SIZE));
const breaks = changetype<Buffer>(memory.data(BUFFER_SIZE));

const LOGGED = memory.data(4 * Logged.Size, 4);

export function setLogging(on: bool): void {
  isLogging = on;
}

export function beginLog(): void {
  words.clear();
  spans.clear();
  breaks.clear();
}

export function logWritten(characters: Buffer): void {
  memory.copy(words.push(characters.size), characters.start, characters.size);
}

/** What has been written since the last span has become the letters up to the last one. */
export function logSpan(font: i32): void {
  const span = spans.push(4 * SpanField.Size);
  store<i32>(span, font, 4 * SpanField.Font);
  store<i32>(span, <i32>(words.size >> 1), 4 * SpanField.WrittenEnd);
  store<i32>(span, letterCount(), 4 * SpanField.LetterEnd);
}

export function logParagraphEnd(): void {
  store<u16>(words.push(2), LINE_FEED);
  logSpan(NONE);
}

/** A line that is not the first to show something starts with this letter, and its data comes next. */
export function logBreak(letter: i32): void {
  const row = breaks.push(4 * BreakField.Size);
  store<i32>(row, letter, 4 * BreakField.Letter);
  store<i32>(row, dataOffset(), 4 * BreakField.Start);
}

/** `start` is the offset at which the data of the text's letters starts. */
export function endLog(start: i32): void {
  store<i32>(LOGGED, <i32>(words.size >> 1), 4 * Logged.WrittenLength);
  // Only a break needs the letters.
  for (let i = 0; breaks.size > 0 && i < letterCount(); i++)
    store<u16>(words.push(2), letterAt(i).integer(Letter.Code));
  store<usize>(LOGGED, words.start, 4 * Logged.Words);
  store<usize>(LOGGED, spans.start, 4 * Logged.Spans);
  store<usize>(LOGGED, spans.end, 4 * Logged.SpansEnd);
  store<usize>(LOGGED, breaks.start, 4 * Logged.Breaks);
  store<usize>(LOGGED, breaks.end, 4 * Logged.BreaksEnd);
  logText(LOGGED, start, dataOffset());
}
