/** DXF as people really save it, and what is not DXF at all. */
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { limitsOf } from '../../../../src/base/limits.js';
import { Warnings } from '../../../../src/base/warnings.js';
import { readDrawing } from '../../../../src/input/autocad/read/index.js';
import { dxf, dxfPairs, type DxfParts, type DxfRecord, dxfText, entitiesOf } from '../../../support/dxf.js';
import { mutated, outcomeOf } from '../../../support/mutate.js';
import { seeded } from '../../../support/random.js';

const PARTS: DxfParts = {
  layers: [[2, 'Wände', 62, 3]],
  entities: [
    ['LINE', 8, 'Wände', 10, [0.5, 1], 11, [2.25, -3], 420, 0x123456],
    ['TEXT', 8, '12', 1, '', 40, 2.5, 1001, 'APP', 1070, 7],
    ['TEXT', 1, ' Größe ', 40, 1.5],
  ],
};
const CLEAN = dxfText(PARTS);
const latin1 = (text: string) => Buffer.from(text, 'latin1');

async function contentOf(file: string | Uint8Array, encoding?: string) {
  const drawing = await readDrawing(typeof file === 'string' ? Buffer.from(file) : file, { encoding });
  const warnings = new Warnings();
  warnings.addAll(drawing.warnings);
  const entities = entitiesOf(drawing.model, warnings);
  return { entities, layers: drawing.layers.list(), warnings: warnings.list().map((w) => `${w.code} ${w.subject}`) };
}

function binary(parts: DxfParts, codeSize: 1 | 2): Uint8Array {
  const pieces = dxfPairs(parts).flatMap(([code, value]) => {
    const head = codeSize === 1 && code < 255 ? [code] : [...(codeSize === 1 ? [255] : []), code & 255, code >> 8];
    const Type = code < 60 ? Float64Array : code === 420 ? Int32Array : Int16Array;
    return [
      Buffer.from(head),
      typeof value === 'string' ? Buffer.from(`${value}\0`) : Buffer.from(Type.of(value).buffer),
    ];
  });
  return Buffer.concat([latin1('AutoCAD Binary DXF\r\n\x1a\0'), ...pieces]);
}

describe('a DXF', () => {
  it('gives its entities', async () => {
    expect(await contentOf(CLEAN)).toMatchObject({
      entities: [
        { start: { x: 0.5, y: 1, z: 0 }, end: { x: 2.25, y: -3 }, traits: { layer: 'Wände', color: 0x1123456 } },
        { text: '', height: 2.5 },
        { text: ' Größe ' },
      ],
      warnings: [],
    });
  });

  it.each<[string, string | Uint8Array]>([
    ['a byte-order mark', `\ufeff${CLEAN}`],
    ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
    ['big-endian UTF-16 without a mark', Buffer.from(CLEAN, 'utf16le').swap16()],
    ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['CR', CLEAN.replaceAll('\n', '\r')],
    ['CR CR LF', CLEAN.replaceAll('\n', '\r\r\n')],
    ['double spacing', CLEAN.replaceAll('\n', '\r\n\r\n')],
    [
      'stray blank lines',
      `\n\n${CLEAN.replace('LINE\n', '\nLINE\n\n').replace('\n2.25', '\n \n2.25').replaceAll('\nWä', '\n\nWä')}`,
    ],
    ['padded lines', CLEAN.replace(/^ *([\d.-]+|LINE|SECTION|ENTITIES)$/gm, '     $1 \t')],
    ['codes without padding', CLEAN.replace(/^ +(\d+)$/gm, '$1')],
    ['comments', `999\nmade by hand\n${CLEAN.replace('LINE\n', 'LINE\n999\n0\n')}`],
    ['no EOF', CLEAN.replace('  0\nEOF\n', '')],
    ['no last line end', CLEAN.trimEnd()],
    ['no header', CLEAN.slice(CLEAN.indexOf('ENDSEC\n') + 7)],
    ['a Ctrl-Z', `${CLEAN.trimEnd()}\x1a`],
    ['rubbish after EOF', `${CLEAN}  0\nLINE\nxyz\n`],
    ['decimal commas', CLEAN.replaceAll('.', ',')],
    ['types in lower case', CLEAN.replace('LINE', 'Line').replaceAll('SECTION', 'section')],
    ['gzip', gzipSync(CLEAN)],
    ['binary with one-byte codes', binary(PARTS, 1)],
    ['binary with two-byte codes', binary(PARTS, 2)],
  ])('reads the same with %s', async (_, file) => expect(await contentOf(file)).toEqual(await contentOf(CLEAN)));

  it('may be entities alone', async () => {
    expect((await contentOf('0\nCIRCLE\n40\n2\n0\nEOF')).entities).toMatchObject([{ type: 'CIRCLE', radius: 2 }]);
  });

  it('spells control characters in binary text as in ASCII', async () => {
    const { entities } = await contentOf(binary({ entities: [['MTEXT', 1, 'a\tb\\S1^2;']] }, 2));
    expect(entities).toMatchObject([{ text: 'a^Ib\\S1^ 2;' }]);
  });

  it('keeps records, flags and very long lines whole across the windows of the scanner', async () => {
    const lines = Array.from({ length: 9000 }, (_, i): DxfRecord => ['LINE', 8, `layer ${i}`, 10, [i, 0], 67, i % 2]);
    const long = 'x'.repeat(300_000);
    const drawing = await readDrawing(dxf({ entities: [...lines, ['MTEXT', 1, long]] }));
    // A second file passes through the same scanner before the first is decoded.
    await contentOf(CLEAN);
    const model = entitiesOf(drawing.model);
    expect(model.pop()).toMatchObject({ text: long });
    expect(model.map((line) => `${line.traits.layer} ${line.start.x}`)).toEqual(
      model.map((_, i) => `layer ${2 * i} ${2 * i}`),
    );
    expect([model.length, entitiesOf(drawing.layouts[0].block).length]).toEqual([4500, 4500]);
  });
});

describe('damage', () => {
  it.each([
    ['a number that does not parse', CLEAN.replace('2.25', '2.2x')],
    ['a missing value', CLEAN.replace('2.25\n', '')],
    ['a missing code', CLEAN.replace(' 11\n', '')],
    ['a missing last value', CLEAN.replace(`${0x123456}\n`, '')],
  ])('%s costs its entity and a warning', async (_, file) => {
    expect(await contentOf(file)).toMatchObject({
      entities: [{ type: 'TEXT' }, { type: 'TEXT' }],
      warnings: ['bad-entity LINE'],
    });
  });

  it('in a table record is a warning', async () => {
    const { layers, warnings } = await contentOf(CLEAN.replace(' 62\n3', ' 62\nthree'));
    expect([layers[0].color, warnings]).toEqual([7, ['bad-object a LAYER record']]);
  });

  it('at the end costs the last entity and a warning', async () => {
    expect(await contentOf(CLEAN.slice(0, CLEAN.indexOf('Größe')))).toMatchObject({
      entities: [{ type: 'LINE' }, { type: 'TEXT' }],
      warnings: ['truncated-file the ENTITIES section'],
    });
  });

  it('of any kind ends in a drawing or a refusal', async () => {
    const outcomes = new Set<string>();
    for (const file of [dxf(PARTS), binary(PARTS, 1), gzipSync(CLEAN)]) {
      for (let seed = 0; seed < 300; seed++) outcomes.add(await outcomeOf(mutated(file, seeded(seed))));
    }
    expect([...outcomes]).toEqual(expect.arrayContaining(['read', 'truncated-file', 'damaged-file', 'unknown-format']));
  });
});

describe('a refusal names its cause', () => {
  it.each([
    ['', 'empty-file', 'empty'],
    [' \r\n', 'empty-file', 'empty'],
    ['  0\nSECT', 'truncated-file', 'first lines'],
    [CLEAN.slice(0, CLEAN.indexOf('Wände')), 'truncated-file', 'TABLES'],
    ['AutoCAD Binary DXF\r\n', 'truncated-file', 'ends early'],
    ['AC1032', 'truncated-file', 'header'],
    ['AC1006\0\0\0\0', 'unsupported-version', 'R10'],
    ['AC1040\0\0\0\0', 'unsupported-version', 'AC1040'],
    ['%PDF-1.7', 'unknown-format', 'PDF'],
    ['\x89PNG\r\n', 'unknown-format', 'PNG'],
    ['PK\x03\x04', 'unknown-format', 'ZIP'],
    ['(DWF V06.00)', 'unknown-format', 'DWF'],
    ['\x08\x09\xfe\x02', 'unknown-format', 'DGN'],
    ['IN;SP1;PU0,0;', 'unknown-format', 'HP-GL'],
    ['Dear all,\n', 'unknown-format', 'text'],
  ])('%#: $2', async (content, code, cause) => {
    await expect(readDrawing(latin1(content))).rejects.toMatchObject({ code, message: expect.stringContaining(cause) });
  });

  it('when gzip unpacks to too much', async () => {
    await expect(readDrawing(gzipSync(CLEAN), { limits: limitsOf({ maxUnpackedBytes: 100 }) })).rejects.toMatchObject({
      code: 'limit',
    });
  });
});

describe('strings', () => {
  const fileWith = (text: string, page?: string, version = 'AC1015') =>
    latin1(
      dxfText({
        header: { $ACADVER: [1, version], ...(page && { $DWGCODEPAGE: [3, page] }) },
        entities: [['MTEXT', 1, text]],
      }),
    );

  it.each([
    ['\xcf\xeb\xe0\xed', 'ANSI_1251', 'План'],
    ['\x80\x99', 'ANSI_1252', '€™'],
    ['Gr\x94\xe1e', 'dos850', 'Größe'],
    ['\x95\x5cU+0041', 'ANSI_932', '表U+0041'],
    ['\xcd\xbc', 'GB2312', '图'],
    ['\xb5\xb5', 'kcs5601', '도'],
    ['\xc3\xa4', 'ANSI_1252', 'ä'],
    ['Gr\xf6\xdfe', undefined, 'Größe'],
    ['\x83\x65\x83\x58\x83\x67', undefined, 'テスト'],
    ['\xcf\xeb\xe0\xed', undefined, 'План'],
    ['\xc6\xbd\xc3\xe6\xcd\xbc', undefined, '平面图'],
    ['\\U+00b0 \\M+5CDBC \\\\U+0041', 'ANSI_1252', '° 图 \\\\U+0041'],
  ])('%j under %s', async (stored, page, text) => {
    expect((await contentOf(fileWith(stored, page))).entities).toMatchObject([{ text }]);
  });

  it('are UTF-8 since R2007, unless they plainly are not', async () => {
    expect((await contentOf(fileWith('\xcd\xbc', 'ANSI_936', 'AC1021'))).entities).toMatchObject([{ text: 'ͼ' }]);
    expect((await contentOf(fileWith('\xcf\xeb', 'ANSI_1251', 'AC1021'))).entities).toMatchObject([{ text: 'Пл' }]);
  });

  it('follow the caller before the header', async () => {
    expect((await contentOf(fileWith('\xcf\xeb', 'ANSI_1252'), '1251')).entities).toMatchObject([{ text: 'Пл' }]);
    await expect(contentOf(CLEAN, 'klingon')).rejects.toMatchObject({ code: 'invalid-option' });
  });

  it('are joined before they are decoded', async () => {
    const file = latin1(dxfText({ entities: [['MTEXT', 3, `${'a'.repeat(249)}\xc3`, 3, '\xa4\\U+0', 1, '0B0']] }));
    expect((await contentOf(file, 'utf-8')).entities).toMatchObject([{ text: `${'a'.repeat(249)}ä°` }]);
  });
});
