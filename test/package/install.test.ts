/** The package as its users get it: installed into an empty folder outside the checkout. */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import type { Browser } from 'playwright-core';
import { publint } from 'publint';
import { build, createServer } from 'vite';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { render } from 'whiteprint';
import { launchChromium, serveFolder } from '../../bench/support/browser.js';
import { ROOT, run, SAMPLE } from '../support/files.js';
import { foreignDwg } from '../support/foreign-dwg.js';
import { CONSUMER } from './consumer.js';

const TSC = join(ROOT, 'node_modules/typescript/bin/tsc');
const dwg = foreignDwg();
const pictureOf = async (input: Uint8Array | string) => [
  ...(await render(input, { size: 200, systemFonts: false })).data,
];
let browser: Browser;

function succeed(folder: string, program: string, ...args: string[]) {
  const { status, stdout, stderr } = run(folder, program, args);
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed:\n${stdout}${stderr}`);
  return stdout;
}

const SOURCES: Record<string, (folder: string) => string> = {
  // It packs the build that the other tests use; installing from git builds anew, from the last commit.
  'npm pack': (folder) => {
    const [{ filename }] = JSON.parse(succeed(folder, 'npm', 'pack', '--json', '--ignore-scripts', ROOT).toString());
    return join(folder, filename);
  },
  'a git URL': () => `git+${pathToFileURL(ROOT).href.slice(0, -1)}`,
};

beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser.close());

it('packs into less than 3 MB and 400 files', () => {
  const [packed] = JSON.parse(succeed(ROOT, 'npm', 'pack', '--json', '--dry-run', '--ignore-scripts').toString());
  expect(packed.size).toBeLessThan(3e6);
  expect(packed.entryCount).toBeLessThan(400);
});

describe.each(Object.keys(SOURCES))('from %s', (source) => {
  let folder: string;
  const installed = (name: string) => join(folder, 'node_modules/whiteprint', name);

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'whiteprint-user-'));
    for (const [name, content] of Object.entries({ ...CONSUMER, 'plan.dwg': dwg }))
      writeFileSync(join(folder, name), content);
    succeed(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', SOURCES[source](folder));
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  /** Draws a DXF and then a DWG, and expects the DWG reader to come only for the second. */
  async function expectAppToDraw(url: string, afterDxf?: () => void) {
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    const requests: string[] = [];
    page.context().on('request', (request) => requests.push(request.url()));
    await page.goto(url);
    for (const path of [SAMPLE, join(folder, 'plan.dwg')]) {
      await page.setInputFiles('#ready', path);
      await expect
        .poll(() => page.textContent('output'), { timeout: 30_000 })
        .toBe([200, ...(await pictureOf(path))].join());
      expect(requests.some((request) => /\/dwg\b/.test(request))).toBe(path !== SAMPLE);
      if (path === SAMPLE) afterDxf?.();
    }
    // A symbol as a File, and as text through its own entry.
    for (const name of ['ring.gdl', 'ring.txt']) {
      await page.evaluate(() => document.querySelector('output')!.replaceChildren());
      await page.setInputFiles('#ready', join(folder, name));
      await expect
        .poll(() => page.textContent('output'), { timeout: 30_000 })
        .toBe([200, ...(await pictureOf(join(folder, 'ring.gdl')))].join());
    }
  }

  it('the command line draws', async () => {
    const command = join(folder, 'node_modules/.bin/whiteprint');
    expect([...succeed(folder, command, 'plan.dwg', '-o', '-', '--size', '200')]).toEqual(await pictureOf(dwg));
  });

  it('a Node script draws', async () => {
    expect([...succeed(folder, process.execPath, 'script.js')]).toEqual(await pictureOf(dwg));
  });

  it('whiteprint/symbols draws', async () => {
    expect([...succeed(folder, process.execPath, 'symbol.js')]).toEqual(await pictureOf(join(folder, 'ring.gdl')));
  });

  it('a TypeScript program compiles and draws', async () => {
    succeed(folder, process.execPath, TSC);
    succeed(folder, process.execPath, TSC, '--project', 'tsconfig.web.json');
    expect([...succeed(folder, process.execPath, 'program.js')]).toEqual(await pictureOf(dwg));
  });

  it('an app with no configuration draws in vite dev', async () => {
    const server = await createServer({ root: folder, logLevel: 'error', server: { host: '127.0.0.1', port: 0 } });
    onTestFinished(() => server.close());
    await expectAppToDraw((await server.listen()).resolvedUrls!.local[0]);
  });

  it('it draws after vite build too, a DXF within 230 kB gzipped', async () => {
    await build({ root: folder, logLevel: 'error' });
    const site = await serveFolder(join(folder, 'dist'));
    onTestFinished(site.close);
    await expectAppToDraw(site.url, () => {
      expect([...site.sent.values()].reduce((sum, body) => sum + gzipSync(body).length, 0)).toBeLessThan(230_000);
    });
  });

  it('publint finds nothing', async () => {
    expect((await publint({ pkgDir: installed(''), pack: false, strict: true })).messages).toEqual([]);
  });

  it('the licences of the fonts and of bundled code come with it', () => {
    expect(readFileSync(installed('THIRD-PARTY-NOTICES.md'), 'utf8')).toMatch(
      /^(?=.*Hershey)(?=.*SIL OPEN FONT LICENSE)/is,
    );
    expect(readFileSync(installed('dist/LICENSES.txt'), 'utf8')).toMatch(/^comlink$.*^fontkitten$/ms);
  });
});
