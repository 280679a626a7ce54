/** Texts as a file. A file may hold those of several drawings, so it is written in three parts. */
import { escapeXml, wellFormed } from '../base/xml.js';
import type { TextItem } from './item.js';
import { type Column, COLUMNS, type TextFileSettings, type TextFormat } from './settings.js';

export interface TextWriter {
  readonly head: string;
  /** `file` is the name of their drawing. */
  rows(texts: readonly TextItem[], file: string): string;
  readonly foot: string;
}

type Value = string | number | boolean | undefined;
type Row = TextItem & { readonly file: string };

interface Syntax {
  readonly head?: string;
  row(values: readonly Value[], row: Row): string;
  /** Between two rows. */
  readonly separator?: string;
  readonly foot?: string;
}

interface Format {
  readonly extension: string;
  readonly mediaType: string;
  /** It is for reading, so it has only the text unless more is asked for. */
  readonly prose?: boolean;
  syntax(columns: readonly Column[], settings: TextFileSettings): Syntax;
}

export const TEXT_FORMATS: Readonly<Record<TextFormat, Format>> = {
  text: { extension: 'txt', mediaType: 'text/plain; charset=utf-8', prose: true, syntax: plain },
  csv: { extension: 'csv', mediaType: 'text/csv; charset=utf-8', syntax: csv },
  json: { extension: 'json', mediaType: 'application/json', syntax: json },
  xml: { extension: 'xml', mediaType: 'application/xml', syntax: xml },
  html: { extension: 'html', mediaType: 'text/html; charset=utf-8', syntax: html },
  rtf: { extension: 'rtf', mediaType: 'application/rtf', prose: true, syntax: rtf },
};

/** With `several`, each text says which file it is from, unless the columns have been chosen. */
export function textWriter(settings: TextFileSettings, several = false): TextWriter {
  const { prose, syntax } = TEXT_FORMATS[settings.format];
  const isUsual = (column: Column): boolean =>
    column === 'file' ? several : prose ? column === 'text' : column !== 'length';
  const columns = settings.columns ?? COLUMNS.filter(isUsual);
  const { head = '', row, separator = '', foot = '' } = syntax(columns, settings);
  let count = 0;
  const line = (item: Row): string => {
    const values = columns.map((column) => (column === 'length' ? [...item.text].length : item[column]));
    return (count++ > 0 ? separator : '') + row(values, item);
  };
  return { head, rows: (texts, file) => texts.map((item) => line({ ...item, file })).join(''), foot };
}

/** A text alone keeps its line breaks. Beside other columns it is one line, with tabs between them. */
function plain(columns: readonly Column[]): Syntax {
  if (columns.join() === 'text') return { row: ([text]) => `${text}\n` };
  return { row: (values) => `${values.map((value = '') => String(value).replace(/\p{Cc}/gu, ' ')).join('\t')}\n` };
}

/** RFC 4180. Without the byte order mark, Excel takes UTF-8 for the system's code page. */
function csv(columns: readonly Column[]): Syntax {
  const cell = (value: Value = ''): string => {
    if (typeof value !== 'string' || value === '') return String(value);
    // Quotes do not keep a spreadsheet from running a formula. Japanese Excel takes the full-width signs for one too.
    // One that splits at other signs than we do starts a cell after each of those.
    const guarded = wellFormed(value).replace(
      /(?<=^|[,;\t\r\n])(?=[ \u00a0\u3000"]*[=+\-@＝＋－＠])|^(?=\s*[=+\-@＝＋－＠])/g,
      "'",
    );
    return `"${guarded.replaceAll('"', '""')}"`;
  };
  return { head: `\ufeff${columns.join()}\r\n`, row: (values) => `${values.map(cell).join() || '""'}\r\n` };
}

function json(columns: readonly Column[]): Syntax {
  const row = (values: readonly Value[]): string =>
    `\n  ${JSON.stringify(Object.fromEntries(columns.map((column, i) => [column, values[i]])))}`;
  return { head: '[', row, separator: ',', foot: '\n]\n' };
}

function xml(columns: readonly Column[]): Syntax {
  const row = (values: readonly Value[], { text }: Row): string => {
    const attributes = columns.map((column, i) =>
      column === 'text' || values[i] === undefined ? '' : ` ${column}="${escapeXml(String(values[i]))}"`,
    );
    return `  <text${attributes.join('')}>${columns.includes('text') ? escapeXml(text) : ''}</text>\n`;
  };
  return { head: '<?xml version="1.0" encoding="UTF-8"?>\n<texts>\n', row, foot: '</texts>\n' };
}

function html(columns: readonly Column[]): Syntax {
  const cell = (value: Value = ''): string =>
    `<td>${escapeXml(String(value).replace(/[\r\x7f-\x9f]/g, '\ufffd'))}</td>`;
  const head = `<!doctype html>
<html>
<head>
<meta charset="utf-8">
<title>Drawing text</title>
<style>
table { border-collapse: collapse; font: 14px sans-serif }
th, td { border: 1px solid #bbb; padding: 2px 6px; text-align: left; vertical-align: top; white-space: pre-wrap }
</style>
</head>
<body>
<table>
<thead><tr>${columns.map((column) => `<th>${column}</th>`).join('')}</tr></thead>
<tbody>
`;
  return {
    head,
    row: (values) => `<tr>${values.map(cell).join('')}</tr>\n`,
    foot: '</tbody>\n</table>\n</body>\n</html>\n',
  };
}

/** A paragraph for each text, with tabs between its columns. */
function rtf(_: readonly Column[], { rtfFont = 'Arial', rtfSize = 10, rtfColor = 0 }: TextFileSettings): Syntax {
  const entry = `\\red${rtfColor >> 16}\\green${(rtfColor >> 8) & 255}\\blue${rtfColor & 255};`;
  // A semicolon would end the font's name.
  const fonts = `{\\fonttbl{\\f0\\fnil ${escapeRtf(rtfFont.replace(/[;\p{Cc}]/gu, ' '))};}}`;
  return {
    head: `{\\rtf1\\ansi\\ansicpg1252\\deff0\\uc1${fonts}{\\colortbl;${entry}}\r\n\\f0\\fs${Math.round(2 * rtfSize)}\\cf1\r\n`,
    row: (values) => `${values.map((value = '') => escapeRtf(String(value))).join('\\tab ')}\\par\r\n`,
    foot: '}\r\n',
  };
}

/** `\u` takes a signed 16-bit number, so a character beyond that is its two surrogates. */
function escapeRtf(text: string): string {
  return wellFormed(text).replace(/[\\{}]|[^ -~]/g, (unit) => {
    if (unit === '\n' || unit === '\t') return unit === '\n' ? '\\line ' : '\\tab ';
    return '\\{}'.includes(unit) ? `\\${unit}` : `\\u${(unit.charCodeAt(0) << 16) >> 16}?`;
  });
}
