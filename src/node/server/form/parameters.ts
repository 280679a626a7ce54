/** Header values with parameters, such as `form-data; name="a"`, in all the spellings that clients use. */
import { findEncoding } from '../../../base/code-pages.js';
import { decodeText } from '../../../base/text-file.js';
import { decodeQuotedPrintable } from './transfer-encoding.js';

export interface HeaderValue {
  /** What comes before the parameters, in lower case. */
  readonly type: string;
  /** By their names in lower case, without quotes. Each character of a value stands for one byte. */
  readonly parameters: ReadonlyMap<string, string>;
}

/**
 * A name, and one of three kinds of value. The first is quoted as in MIME, where a backslash protects a quote. The second
 * is quoted as browsers do it, for whom a backslash is a character like any other. The third is not quoted.
 */
const PARAMETER = /;([^;=]*)(?:=[ \t]*(?:"((?:\\.|[^"\\])*)"(?=[ \t]*(?:;|$))|"([^"]*)"|([^;]*)))?/g;
/** RFC 8187: a character set, a language and percent-encoded bytes. */
const EXTENDED_VALUE = /^([\w-]*)'[\w-]*'(.*)$/;
/** RFC 2047, which .NET uses for names that are not ASCII. */
const ENCODED_WORD = /^=\?([\w-]+)\?([bq])\?([^?]*)\?=$/i;

export function parseHeaderValue(value = ''): HeaderValue {
  const parameters = new Map<string, string>();
  for (const [, name, escaped, quoted, bare] of value.matchAll(PARAMETER)) {
    const text = escaped?.replaceAll('\\"', '"') ?? quoted ?? bare?.replace(/(?<![ \t])[ \t]+$/, '');
    if (text !== undefined) parameters.set(name.trim().toLowerCase(), text);
  }
  return { type: value.split(';', 1)[0].trim().toLowerCase(), parameters };
}

/** The text of a parameter. `name*` wins over `name`. `charset` is for bytes that are not UTF-8. */
export function parameterText({ parameters }: HeaderValue, name: string, charset?: string): string | undefined {
  const extended = EXTENDED_VALUE.exec(parameters.get(`${name}*`) ?? '');
  if (extended) return textOf(percentDecoded(extended[2]), extended[1]);
  const plain = parameters.get(name) ?? parameters.get(`${name}*`);
  if (plain === undefined) return undefined;
  // The HTML standard has browsers escape these three characters and no others.
  return encodedWordsText(plain) ?? textOf(plain.replace(/%0A|%0D|%22/gi, percentDecoded), charset);
}

/** Undefined unless the whole value consists of encoded words. */
function encodedWordsText(value: string): string | undefined {
  let bytes = '';
  let charset = '';
  for (const word of value.split(/[ \t]+/)) {
    const match = ENCODED_WORD.exec(word);
    if (!match) return undefined;
    const isBase64 = match[2].toLowerCase() === 'b';
    const decoded = isBase64 ? Buffer.from(match[3], 'base64') : decodeQuotedPrintable(match[3].replaceAll('_', ' '));
    bytes += decoded.toString('latin1');
    charset = match[1];
  }
  return textOf(bytes, charset);
}

function percentDecoded(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

/** Each character of `bytes` stands for one byte. A character set that is not known is guessed. */
function textOf(bytes: string, charset: string | undefined): string {
  if (!/[\x80-\xff]/.test(bytes)) return bytes;
  return decodeText(Buffer.from(bytes, 'latin1'), charset && findEncoding(charset) ? charset : undefined);
}
