/** What a stranger can reach. The decoys are files in the test's own folder, where the server runs. */
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { render } from 'whiteprint';
import { warningHeaders } from '../../../src/node/server/headers.js';
import { optionsOf } from '../../../src/node/server/query.js';
import { asRefusal } from '../../../src/node/server/refusal.js';
import { ROUTES } from '../../../src/node/server/routes.js';
import { dxf } from '../../support/dxf.js';
import { folderWith, whiteprint } from '../../support/files.js';
import { json, serverWith, verdict } from '../../support/server.js';

const LINE = ['LINE', 62, 1, 10, [0, 0], 11, [4, 3]] as const;
const line = dxf({ entities: [LINE] });
const FONT = '*0,4,decoy\n10,2,0,0\n*65,2,A\n0A4,0\n';

it('lets a drawing reach the configured folders, and nothing else', async () => {
  const { data: png } = await render(line, { size: 8, workers: 0 });
  const kinds = { dxf: line, png, shp: FONT, ctb: 'no table' };
  const filesAt = (stem) => Object.entries(kinds).map(([end, content]) => [`${stem}.${end}`, content]);
  const folder = folderWith(Object.fromEntries(['shared/open', 'decoy', 'shared-not/decoy'].flatMap(filesAt)));
  for (const end of Object.keys(kinds)) symlinkSync(join(folder, `decoy.${end}`), join(folder, `shared/link.${end}`));
  symlinkSync(join(folder, 'shared-not'), join(folder, 'shared/door'));
  const server = await serverWith(['--ref-dir', 'shared', '--font-dir', 'shared', '--workers', '1'], { cwd: folder });

  const warningsFor = async (stem) => {
    const drawing = dxf({
      styles: [[2, 'S', 3, `${stem}.shp`]],
      blocks: [{ name: 'X', groups: [70, 4, 1, `${stem}.dxf`] }],
      entities: [
        LINE,
        ['INSERT', 2, 'X'],
        ['TEXT', 7, 'S', 40, 1, 1, 'A'],
        ['IMAGE', 10, [0, 0], 11, [1, 0], 12, [0, 1], 13, [8, 6], 340, 'A1', 70, 1],
      ],
      objects: [
        ['IMAGEDEF', 5, 'A1', 1, `${stem}.png`],
        ['LAYOUT', 100, 'AcDbPlotSettings', 7, `${stem}.ctb`, 70, 32, 100, 'AcDbLayout', 1, 'Model'],
      ],
    });
    const { headers } = await server.ask('/render?paper=A4&dpi=20', drawing);
    return JSON.parse(headers['whiteprint-warnings']).map(({ code, message }) =>
      /table .* cannot be read/.test(message) ? 'table opened' : code,
    );
  };
  expect(await warningsFor('open')).toEqual(['table opened']);
  for (const stem of ['decoy', '../decoy', '..\\shared-not\\decoy', join(folder, 'decoy'), 'link', 'door/decoy']) {
    const missing = ['missing-font', 'missing-image', 'missing-plot-style', 'missing-xref'];
    expect([stem, (await warningsFor(stem)).sort()]).toEqual([stem, missing]);
  }

  const table = (name) => server.ask(`/render?size=9&plotStyle=${encodeURIComponent(name)}`, line);
  expect((await table('monochrome')).status).toBe(200);
  expect(verdict(await table('open.ctb'))).toEqual([422, 'damaged-file']);
  for (const name of ['decoy.ctb', 'link.ctb', 'decoy.dxf']) {
    const answer = await table(name);
    expect(json(answer)).toEqual({ code: 'file-access', message: expect.not.stringContaining(folder) });
  }
  for (const name of ['../decoy.ctb', join(folder, 'decoy.ctb')])
    expect(verdict(await table(name))).toEqual([400, 'invalid-option']);
});

it("uses the operator's own paths", async () => {
  const folder = folderWith({ 'pens/own.ctb': 'no table', 'a.json': '{ "version": 1, "size": 33 }' });
  const server = await serverWith(['--plot-style', 'pens/own.ctb', '--config', 'a.json'], { cwd: folder });
  expect(json(await server.ask('/render', line)).message).toMatch(/^cannot read the plot style table own.ctb/);
  expect((await server.ask('/render?plotStyle=none', line)).headers['whiteprint-width']).toBe('33');
});

it('takes no option from a request that names a file or sets up the server', () => {
  for (const { table } of ROUTES.values()) {
    const paths = Object.keys(table).filter((name) => table[name].path && name !== 'plotStyle');
    expect(paths).toContain('fontDir');
    for (const name of [...paths, 'fontMap', 'files', 'systemFonts', 'workers', 'maxMemory', 'signal'])
      expect(() => optionsOf(new URLSearchParams({ [name]: 'a' }), table, {})).toThrow(`a request cannot set ${name}`);
  }
});

it('keeps its paths out of warnings and faults', () => {
  const subject = "a.ctb cannot be read, as EACCES: permission denied, open '/srv/it's/a.ctb'";
  const headers = warningHeaders([{ code: 'missing-plot-style', subject, message: subject, count: 1 }]);
  expect(headers['Whiteprint-Warnings']).toContain("denied, open 'a.ctb'");
  expect(headers['Whiteprint-Warnings']).not.toContain('srv');
  expect(asRefusal(new Error('cannot find /srv/x.js')).body).not.toContain('srv');
});

it.each(['file', 'environment'])('requires the token from the %s for all but /health', async (source) => {
  const cwd = folderWith({ token: 's3cret\n' });
  const server = await (source === 'file'
    ? serverWith(['--token-file', 'token'], { cwd })
    : serverWith([], { env: { ...process.env, WHITEPRINT_TOKEN: 's3cret' } }));
  const statusWith = async (Authorization) =>
    (await server.ask('/metrics', undefined, { headers: { Authorization } })).status;
  const given = ['bearer s3cret', 'Bearer s3cre', 'Bearer s3crets', 'Bearer', 's3cret'];
  expect(await Promise.all(given.map(statusWith))).toEqual([200, 401, 401, 401, 401]);
  const refused = await server.ask('/render', line);
  expect([...verdict(refused), refused.headers['www-authenticate']]).toEqual([401, 'unauthorized', 'Bearer']);
  expect((await server.ask('/health')).status).toBe(200);
});

it.each([
  ['--token-file', 'empty'],
  ['--workers', '0'],
  ['--ref-dir', 'absent'],
  ['--size', 'large'],
])('does not start with %s %s', (...flags) => {
  expect(whiteprint(folderWith({ empty: '\n' }), ['serve', '--port', '0', ...flags]).status).toBe(2);
});
