/** Forms as real clients write them, and forms that must be refused. */
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { render } from 'whiteprint';
import { FormReader } from '../../../src/node/server/form/form.js';
import { casePath } from '../../support/cases.js';
import { dxf } from '../../support/dxf.js';
import { begin, json, serverWith } from '../../support/server.js';

const TYPE = 'multipart/form-data; boundary=BB';
const END = '--BB--\r\n';

const part = (parameters: string, content: string, headers = '') =>
  `--BB\r\nContent-Disposition: form-data; ${parameters}\r\n${headers}\r\n${content}\r\n`;
const DRAWING = part('name="drawing"; filename="a.dxf"', 'A');
const asBytes = (text: string) => Buffer.from(text).toString('latin1');

/** Reads the body in pieces of `size` bytes. Each character of `body` is one byte. */
function readInPieces(body: string, type: string, size: number, encoding?: string) {
  const reader = new FormReader(type, encoding);
  for (let at = 0; at < body.length; at += size) reader.write(Buffer.from(body.slice(at, at + size), 'latin1'));
  const { bytes, fileName, files = {} } = reader.end();
  const textOf = (content: Uint8Array) => Buffer.from(content).toString('latin1');
  const references = Object.entries(files).map(([name, content]) => [name, textOf(content)]);
  return { drawing: textOf(bytes), fileName, files: Object.fromEntries(references) };
}

/** Also checks that it makes no difference where the network cuts the body. */
function read(body: string, type = TYPE, encoding?: string) {
  const whole = readInPieces(body, type, body.length, encoding);
  for (let size = 1; size <= 24; size++) expect(readInPieces(body, type, size, encoding)).toEqual(whole);
  return whole;
}

describe('the framing of a form', () => {
  const reference = part('name="r"; filename="b.dxf"', 'B');
  it.each([
    ['a preamble', `This is a MIME message.\r\n--B\r\n${DRAWING}${reference}${END}`],
    ['blank lines around it', `\r\n\r\n${DRAWING}${reference}${END}\r\n\r\n`],
    ['an epilogue', `${DRAWING}${reference}${END}Goodbye\r\n--BB\r\n--BB\r\n${reference}`],
    ['no last line end', `${DRAWING}${reference}--BB--`],
    ['transport padding', `${DRAWING}${reference}--BB-- \t\r\n`.replaceAll('--BB\r\n', '--BB \t \r\n')],
    ['the drawing last', reference + DRAWING + END],
    ['folded headers', (DRAWING + reference + END).replaceAll('; ', ';\r\n\t')],
    ['other headers first', (DRAWING + reference + END).replaceAll('Content-D', 'Content-Length: 1\r\nCONTENT-d')],
    ['no spaces', (DRAWING + reference + END).replaceAll(' ', '')],
    ['a file input left empty', part('name="r"; filename=""', '') + DRAWING + reference + END],
  ])('may have %s', (_, body) => {
    expect(read(body)).toEqual({ drawing: 'A', fileName: 'a.dxf', files: { 'b.dxf': 'B' } });
  });

  it.each([
    ['Multipart/Form-Data; charset=utf-8; BOUNDARY="a b:c=?"', 'a b:c=?'],
    ['multipart/form-data;boundary=----=_Part_0.1 ; charset=UTF-8', '----=_Part_0.1'],
    [`multipart/form-data; boundary=${'x'.repeat(200)}`, 'x'.repeat(200)],
  ])('may have the type %s', (type, boundary) => {
    expect(read((DRAWING + END).replaceAll('BB', boundary), type).drawing).toBe('A');
  });

  it('keeps content that resembles a boundary', () => {
    const content = ' \r\n\r\n--B\r\n-\r\r\n--Bb --BB\n--BB\xff\0\r\n';
    expect(read(part('name=a; filename=a', content) + END).drawing).toBe(content);
  });

  it('takes an empty file with or without a blank line', () => {
    const bare = '--BB\r\nContent-Disposition: form-data; name=r; filename=b\r\n\r\n';
    expect(read(DRAWING + bare + part('name=r; filename=c', '') + END).files).toEqual({ b: '', c: '' });
  });

  it('takes several files in one part of the type multipart/mixed', () => {
    const inner = (name: string) => `--in\r\nContent-Disposition: file; filename="${name}"\r\n\r\n${name}!\r\n`;
    const mixed = part(
      'name=files',
      `${inner('b')}${inner('c')}--in--`,
      'Content-Type: multipart/mixed; boundary=in\r\n',
    );
    expect(read(mixed + END)).toEqual({ drawing: 'b!', fileName: 'b', files: { c: 'c!' } });
  });

  it.each([
    ['base64', 'AP8g\r\nYWJj\r\nZA==\r\n', '\0\xff abcd'],
    ['BASE64', 'YWI', 'ab'],
    ['quoted-printable', 'a=3Db=\r\nc=FF=\r\n\r\nd', 'a=bc\xff\r\nd'],
    ['binary', 'a=3D', 'a=3D'],
  ])('decodes the transfer encoding %s', (name, content, expected) => {
    expect(read(part('name=a; filename=a', content, `Content-Transfer-Encoding: ${name}\r\n`) + END).drawing).toBe(
      expected,
    );
  });
});

describe('the names in a form', () => {
  it.each([
    ['filename=b.dxf; name=r', 'b.dxf'],
    ['NAME = "r" ; size=1; FileName = "b; c.dxf" ;', 'b; c.dxf'],
    ['name=r; filename=my plan (1).dxf', 'my plan (1).dxf'],
    [`name=r; filename*=UTF-8'ru'%D0%AF.dxf; filename="_.dxf"`, 'Я.dxf'],
    [`name=r; filename*="iso-8859-1''T%FCr.dxf"`, 'Tür.dxf'],
    ['name="r"; filename*="b.dxf"', 'b.dxf'],
    ['name=r; filename="=?utf-8?B?0K8uZHhm?="', 'Я.dxf'],
    ['name=r; filename="=?iso-8859-1?Q?T=FCr_1?= =?iso-8859-1?Q?.dxf?="', 'Tür 1.dxf'],
    [asBytes('name="r"; filename="图纸.dxf"'), '图纸.dxf'],
    ['name="r"; filename="T\xfcr.dxf"', 'Tür.dxf'],
    ['name="r"; filename="3%22 pipe.dxf"', '3" pipe.dxf'],
    ['name="r"; filename="3\\" pipe.dxf"', '3" pipe.dxf'],
    ['name="r\\"; filename="C:\\refs\\b.dxf"', 'C:\\refs\\b.dxf'],
    ['name="r"; filename="../refs/100%.dxf"', '../refs/100%.dxf'],
  ])('reads %s', (parameters, name) => {
    expect(read(DRAWING + part(parameters, 'B') + END).files).toEqual({ [name]: 'B' });
  });

  it('offers a percent-encoded file name in both readings, and the literal one wins', () => {
    const encoded = part('name=r; filename="a%20b"', 'B');
    expect(read(DRAWING + encoded + END).files).toEqual({ 'a b': 'B', 'a%20b': 'B' });
    expect(read(DRAWING + part('name=r; filename="a b"', 'C') + encoded + END).files['a b']).toBe('C');
  });

  it('reads file names in the character set that the form or the request states', () => {
    const greek = part('name=f; filename="\xe1.dxf"', 'A');
    expect(read(greek + part('name="_charset_"', 'windows-1253') + END).fileName).toBe('α.dxf');
    expect(read(greek + END, `${TYPE}; charset=windows-1253`).fileName).toBe('α.dxf');
    expect(read(greek + END, TYPE, '1253').fileName).toBe('α.dxf');
  });

  it('needs no file name for the drawing, for the only part, or for a part that is not text', () => {
    const binary = part('name="b.dxf"', 'B', 'Content-Type: application/octet-stream\r\n');
    expect(read(binary + part('name=drawing', 'A') + END)).toEqual({ drawing: 'A', files: { 'b.dxf': 'B' } });
    expect(read(part('name=file', 'A') + END).drawing).toBe('A');
  });
});

describe('a bad form', () => {
  it.each([
    [END, '1 to 1000 files'],
    ['A', 'no line holds the boundary'],
    [DRAWING, 'ends before its closing boundary'],
    [`${DRAWING}--BB-`, 'ends before its closing boundary'],
    [`${DRAWING}--BB\r\n--BB--`, 'headers of a part do not end'],
    [`${DRAWING}--BB\r\n\r\nB\r\n${END}`, 'no Content-Disposition'],
    [DRAWING + part('name=note', 'B') + END, '"note" is no file'],
    [part('name=note', 'B') + DRAWING + END, '"note" is no file'],
    [part('name=no-text', '1') + END, '"no-text" is no file'],
  ])('%j is refused', (body, message) => {
    for (const size of [1, 7, body.length]) expect(() => readInPieces(body, TYPE, size)).toThrow(message);
  });

  it.each([
    ['multipart/form-data', 'names no boundary'],
    [`multipart/form-data; boundary=${'x'.repeat(300)}`, 'too long'],
    ['multipart/related; boundary=BB', 'must be multipart/form-data'],
  ])('of the type %s is refused', (type, message) => {
    expect(() => new FormReader(type)).toThrow(message);
  });

  const mixed = part('name=a', '', 'Content-Type: multipart/mixed; boundary=in\r\n');
  it.each([
    ['files', DRAWING.repeat(1001), '1 to 1000 files'],
    ['files inside one part', mixed + '--in\r\nX: y\r\n\r\n\r\n'.repeat(1001), '1 to 1000 files'],
    ['character sets', part('name=_charset_', 'utf-8').repeat(3), 'is no file'],
    ['header bytes', `--BB\r\nX: ${'y'.repeat(70_000)}`, 'headers of a part may have'],
    ['bytes in its names', part(`name=a; filename=${'a'.repeat(60_000)}`, '').repeat(18), 'names in a form may have'],
  ])('with too many %s is refused before its end', (_, start, message) => {
    expect(() => new FormReader(TYPE).write(Buffer.from(start))).toThrow(message);
  });

  it('is not one of 1000 files', () => {
    expect(readInPieces(DRAWING.repeat(1000) + END, TYPE, 999).drawing).toBe('A');
  });
});

describe('the server', () => {
  it("draws a form from .NET with its reference, and knows the drawing's name", async () => {
    const server = await serverWith([]);
    const headers = { 'Content-Type': 'multipart/form-data; boundary="BB"' };
    const answer = await server.ask('/render', readFileSync(casePath('form-dotnet.bin')), { headers });
    expect([answer.status, answer.headers['whiteprint-warning-count']]).toEqual([200, '0']);

    const drawing = dxf({ entities: [['CIRCLE', 40, 5]] });
    const body = part(`name=drawing; filename*=utf-8''T%C3%BCr.dxf`, Buffer.from(drawing).toString()) + END;
    const { data } = await render(drawing, { size: 300, stamp: 'Tür.dxf' });
    expect((await server.ask('/render?size=300&stamp={file}', body, { headers })).body.equals(data)).toBe(true);
  });

  it('answers at the first part past the limit, while the rest is still to come', async () => {
    const server = await serverWith([]);
    const { sending, answer } = begin(server, '/render', { 'Content-Type': TYPE, 'Content-Length': 30e6 });
    sending.write(DRAWING.repeat(1001));
    const refusal = await answer();
    expect([refusal.status, json(refusal).message]).toEqual([400, 'a form must have 1 to 1000 files']);
    expect(await server.metric('whiteprint_body_bytes')).toBe(0);
  });
});
