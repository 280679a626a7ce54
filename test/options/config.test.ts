import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { open, render, type RenderOptions } from 'whiteprint';
import { configSchema } from '../../scripts/schema.js';
import { applyConfig } from '../../src/options/config/index.js';
import { CONFIG_OPTIONS } from '../../src/options/config/json.js';
import { OPEN_OPTIONS, PLOT_OPTIONS } from '../../src/options/definitions.js';
import { ACTIONS } from '../../src/options/rules/read.js';
import { dxf, type DxfRecord } from '../support/dxf.js';
import { folderWith, whiteprint } from '../support/files.js';
import { inkOf } from '../support/ink.js';

const line = (y: number, layer: string, color: number, weight: number): DxfRecord => [
  'LINE',
  8,
  layer,
  62,
  color,
  370,
  weight,
  10,
  [0, y],
  11,
  [100, y],
];
const input = dxf({
  header: { $INSUNITS: [70, 4] },
  layers: [[2, 'DARK', 62, -7]],
  entities: [line(30, 'A', 1, 20), line(20, 'B', 1, 70), line(10, 'B', 2, 30), line(0, 'DARK', 3, 50)],
});
const RAW = { format: 'raw', color: 'mono', scale: '1:1', dpi: 254, workers: 0 } as const;
const draw = (text: string, options: RenderOptions = RAW) => render(input, { config: Buffer.from(text), ...options });
const widths = async (text: string, options: RenderOptions = {}) =>
  inkOf(await draw(text, { ...RAW, ...options })).rowRuns;

describe('JSON settings', () => {
  it('lie beneath the options, and their rules before those of the options', async () => {
    const text = '{ "version": 1, "size": 50, "rules": [{ "select": "Red", "weight": 1 }] }';
    expect(await widths(text, { rules: 'Layer.A: weight=0.5' })).toEqual([5, 10, 3]);
  });

  it('warn of a key that has no effect', async () => {
    const { warnings } = await draw('{\n"version": 1,\n"papre": "A4"\n}');
    expect(warnings).toMatchObject([
      { code: 'ignored-setting', message: expect.stringMatching(/papre.*line 3.*paper/) },
    ]);
    await expect(draw('{"version":1,"x":1}', { ...RAW, strict: true })).rejects.toMatchObject({ code: 'strict' });
    const drawing = await open(input, { workers: 0 });
    const late = await drawing.render({ size: 8, config: Buffer.from('{"version":1,"fontDir":"f"}') });
    expect(late.warnings).toMatchObject([{ code: 'ignored-setting' }]);
    await drawing.close();
  });

  it('name paths from their own folder', async () => {
    const read = () => Buffer.from('{"version":1,"fontDir":["fonts","/f"],"plotStyle":"monochrome"}');
    const options = await applyConfig({ config: 'site/a.json' }, read);
    expect(options).toMatchObject({ fontDir: ['site/fonts', '/f'], plotStyle: 'monochrome' });
  });

  it('have a schema that is in step with the options', () => {
    const { $schema, version, ...properties } = configSchema().properties!;
    expect([$schema.type, version.const]).toEqual(['string', 1]);
    expect(Object.keys(properties).sort()).toEqual(Object.keys(CONFIG_OPTIONS).sort());
    for (const [name, schema] of Object.entries(properties)) {
      const { read, choices = [] } = CONFIG_OPTIONS[name];
      for (const value of (schema.enum as unknown[]) ?? []) expect(read(value), name).toBeDefined();
      for (const choice of choices) expect(schema.enum, name).toContain(choice);
      expect(read(true) === true, name).toBe(schema.type === 'boolean');
    }
    const rule = (properties.rules.anyOf as (typeof properties.rules)[]).find(({ type }) => type === 'object')!;
    expect(Object.keys(rule.properties!).sort()).toEqual(['select', ...Object.keys(ACTIONS)].sort());
  }, 60_000);

  it('mark the options that can name a path', () => {
    const marked = Object.entries({ ...PLOT_OPTIONS, ...OPEN_OPTIONS }).filter(
      ([, definition]) => 'path' in definition,
    );
    expect(marked.map(([name]) => name).sort()).toEqual(['config', 'fontDir', 'plotStyle', 'refDir']);
  });
});

it.each([
  ['[ON]\nA\ndark', [2, 5]],
  ['[OFF]\nb', [2, 5]],
  ['[Force On]\nDARK\n[FORCE OFF]\nA', [7, 3, 5]],
  ['Continuous|1|4|0,7||\nContinuous | 1 | 0 |\n', [6, 10, 3]],
  ['# pens\r\nCOLORWIDTH = (C1=0.4, C2=0.9) # thick\r\n', [4, 4, 9]],
])('reads %j', async (text, expected) => expect(await widths(text)).toEqual(expected));

it.each([
  ['{ "size": 5 }', 'line 1: settings need "version": 1'],
  ['{\n"version": 2 }', 'line 2: '],
  ['{\n"version": 1,\n\n"size": 5,,\n"dpi": 4\n}', 'line 4: bad JSON'],
  ['{\n"version": 1,\n"rules": "Lime: hide" }', 'line 3: cannot select by "Lime"'],
  ['[ON]\nA\n[FORCE OFF]', 'line 3: '],
  ['Center|1|24|', 'line 1: the system styles are 0 to 23'],
  ['#\nOUT_VERSION=MIEL', 'line 2: OUT_VERSION must be'],
  ['COLORRGB=(C1=0, 0)', 'takes 3 numbers'],
  ['COLORWIDTH=(C1=0.1, C2=0.', 'takes a list'],
  ['{"version":1,"penWidths":{"1":"n/a"}}', 'not "1=n/a"'],
  ['// a=b\nnull', 'settings in JSON are one object'],
  ['hello', 'this is not JSON'],
  ['', 'holds no settings'],
])('refuses %j', async (text, message) => {
  await expect(draw(text)).rejects.toMatchObject({ code: 'invalid-option', message: expect.stringContaining(message) });
});

describe('the command line', () => {
  const atr =
    'OUT_VERSION=TIFF_PACK\nOUT_RESOLUTION=100\nOUTPUT_SIZE_X=127\nOUTPUT_SIZE_Y=254\nBYTE_BOUNDARY_X=4\nBUNDLE_MEMORY=8';

  it('takes the format from the settings, unless the output names another', async () => {
    const folder = folderWith({ 'a.dxf': input, 'out.atr': atr });
    const { status, stderr } = whiteprint(folder, ['a.dxf', '--config', 'out.atr']);
    expect([status, stderr]).toEqual([0, expect.stringContaining('BUNDLE_MEMORY (out.atr, line 6)')]);
    const options = { format: 'tiff', compression: 'packbits', paper: '127x254mm', orientation: 'portrait' } as const;
    const expected = await render(input, { ...options, dpi: 100, pad: 32, workers: 0 });
    expect([expected.width, expected.height]).toEqual([512, 1000]);
    expect(new Uint8Array(readFileSync(join(folder, 'a.tif')))).toEqual(expected.data);
    expect(whiteprint(folder, ['a.dxf', '--config', 'out.atr', '-o', 'b.png', '--by-layer', 'pages']).status).toBe(0);
    expect(readFileSync(join(folder, 'b-2-B.png')).toString('latin1', 1, 4)).toBe('PNG');
  });

  it.each([
    [['--lyers-off', 'A'], 'did you mean --layers-off?'],
    [['--rules', 'Lien: hide'], 'did you mean Line?'],
  ])('calls %j wrong usage', (args, hint) => {
    expect(whiteprint(folderWith({ 'a.dxf': input }), ['a.dxf', ...args])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(hint),
    });
  });

  it('has help that names every flag within two screens', () => {
    const help = whiteprint('.', ['--help']).stdout.toString();
    expect(help.split('\n').length).toBeLessThanOrEqual(100);
    expect(help.split('\n').filter((row) => row.length > 100)).toEqual([]);
    for (const name of Object.keys(CONFIG_OPTIONS).filter((option) => CONFIG_OPTIONS[option].flag)) {
      expect(help.split(/[\s,]+/)).toContain(`--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`);
    }
  });
});
