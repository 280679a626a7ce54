/** Standard ACIS Text: three lines of header, and then records that end with `#`. */
import { DamageError } from '../../../base/damage.js';
import { type AcisRecord, RecordBuilder, type Value } from './records.js';

const TRUE_WORDS = ['reversed', 'reversed_v', 'reverse_v', 'double', 'F', 'T'];
const FALSE_WORDS = ['forward', 'forward_v', 'single', 'I'];
const WORDS: ReadonlyMap<string, Value> = new Map<string, Value>([
  ...TRUE_WORDS.map((word) => [word, true] as const),
  ...FALSE_WORDS.map((word) => [word, false] as const),
]);
/** Before this version the header is one line. */
const LONG_HEADER = 200;

export function readSat(bytes: Uint8Array): AcisRecord[] {
  const text = new TextDecoder().decode(bytes);
  const version = parseInt(text);
  if (!(version > 0)) throw new DamageError('it is not ACIS data');
  const header = version < LONG_HEADER ? /^.*\s/ : /^(?:.*[\r\n]+){3}/;
  const builder = new RecordBuilder(version);
  const tokens = /[{}#]|[^\s{}#]+/g;
  tokens.lastIndex = header.exec(text)?.[0].length ?? text.length;
  for (let match; (match = tokens.exec(text));) {
    const [token] = match;
    // A record may start with its own number.
    if (!builder.inRecord) {
      if (token[0] !== '-' && !builder.begin(token)) break;
    } else if (token === '#') builder.end();
    else if (token === '{') builder.openBrace();
    else if (token === '}') builder.closeBrace();
    else if (token[0] === '$') builder.link(Number(token.slice(1)));
    // A string follows its length, and may hold any character.
    else if (/^@\d+$/.test(token))
      builder.add(
        text.slice(tokens.lastIndex + 1, (tokens.lastIndex += 1 + Math.min(text.length, Number(token.slice(1))))),
      );
    else builder.add(valueOf(token));
  }
  if (builder.inRecord) throw new DamageError('the ACIS data ends in a record');
  return builder.records;
}

export function readValues(text: string, builder: RecordBuilder): void {
  for (const token of text.trim().split(/\s+/)) builder.add(valueOf(token));
}

function valueOf(token: string): Value {
  const number = Number(token);
  return Number.isNaN(number) ? (WORDS.get(token) ?? token) : number;
}
