/** The packed package under other runtimes and bundlers, in a folder outside the checkout. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { render } from 'whiteprint';
import { launchChromium, serveFolder } from '../../bench/support/browser.js';
import { dxf } from '../support/dxf.js';
import { folderWith, ROOT, run, SAMPLE } from '../support/files.js';

const TOOLS = ['next@16', 'react@19', 'react-dom@19', 'bun@1', 'deno@2', 'express@5', '@arethetypeswrong/cli@0'];
const folder = mkdtempSync(join(tmpdir(), 'whiteprint-runtimes-'));
const browser = await launchChromium();
const picture = [...(await render(SAMPLE, { size: 200 })).data];
const MANUAL = ['README.md', 'docs/guide.md'].map((page) => readFileSync(join(ROOT, page), 'utf8')).join('');
/** The programs of the manual, by the names in their first lines. */
const RECIPES = Object.fromEntries(
  [...MANUAL.matchAll(/```jsx?\n\/\/ (.*)\n([^]*?)```/g)].map(([, name, code]) => [name, code]),
);
/** Firefox calls home when it starts. A proxy that is not there keeps it on loopback. */
const OFFLINE = Object.entries({
  type: 1,
  http: '127.0.0.1',
  http_port: 9,
  ssl: '127.0.0.1',
  ssl_port: 9,
  failover_direct: false,
  allow_bypass: false,
})
  .map(([key, value]) => `user_pref("network.proxy.${key}", ${JSON.stringify(value)});`)
  .join('\n');
let tarball: string;

function succeed(program: string, args: string[], cwd = folder) {
  const { status, stdout, stderr } = run(cwd, program, args);
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed:\n${stdout}${stderr}`);
  return stdout;
}

function write(files: Record<string, string | Uint8Array>) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

async function visit(url: string) {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  await page.goto(url);
  return page;
}

beforeAll(() => {
  write({ 'package.json': '{ "private": true }', 'public/plan.dxf': readFileSync(SAMPLE) });
  tarball = JSON.parse(String(succeed('npm', ['pack', '--json', '--ignore-scripts', ROOT])))[0].filename;
  succeed('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', '--ignore-scripts', tarball, ...TOOLS]);
}, 300_000);
afterAll(async () => {
  await browser.close();
  rmSync(folder, { recursive: true, force: true });
});

it('runs the recipes of the manual', () => {
  const drawing = readFileSync(SAMPLE);
  const callers = {
    'express.mjs': `const server = (await import('./routes.mjs')).app.listen(0, '127.0.0.1', async () => {
      const request = { method: 'POST', headers: { 'Content-Type': 'image/vnd.dxf' }, body: (await import('node:fs')).readFileSync('plan.dxf') };
      process.stdout.write(await (await fetch('http://127.0.0.1:' + server.address().port + '/thumbnail', request)).text());
      server.close().closeAllConnections();
    });`,
    'lambda.mjs': `const body = (await import('node:fs')).readFileSync('plan.dxf', 'base64');
      process.stdout.write(atob((await (await import('./handler.mjs')).handler({ body })).body));`,
  };
  write({ ...RECIPES, ...callers, 'plan.dxf': drawing, 'drawings/a.dxf': drawing, 'fonts/none': '' });
  for (const caller of Object.keys(callers))
    expect(String(succeed(process.execPath, [caller])).slice(1, 4)).toBe('PNG');
  for (const program of ['convert.mjs', 'thumbnail.mjs']) succeed(process.execPath, [program]);
  expect(readdirSync(folder)).toEqual(expect.arrayContaining(['plan.png', 'plan.webp']));
  for (const [, words] of MANUAL.matchAll(/^(?:npx )?whiteprint (\S+(?: .*)? --?\w.*|info .*)/gm))
    succeed(join(folder, 'node_modules/.bin/whiteprint'), words.split(' '));
  expect(readdirSync(folder)).toEqual(expect.arrayContaining(['plan.pdf', 'set.pdf', 'frames.pdf', 'archive']));
});

it('can be required, also from TypeScript', () => {
  write({
    'a.cts': `import { render } from 'whiteprint'; declare const process: any; render('public/plan.dxf', { size: 200 }).then(({ data }) => process.stdout.write(data));`,
  });
  succeed(process.execPath, [
    join(ROOT, 'node_modules/typescript/bin/tsc'),
    '--strict',
    '--module',
    'node16',
    '--target',
    'es2022',
    'a.cts',
  ]);
  const older = process.features.require_module ? ['--no-experimental-require-module'] : [];
  for (const flags of [[], older]) expect([...succeed(process.execPath, [...flags, 'a.cjs'])]).toEqual(picture);
  succeed(join(folder, 'node_modules/.bin/attw'), [tarball, '--entrypoints', '.']);
});

it.each(['cjs', 'esm'] as const)('draws from one %s file, with a PNG in the drawing', async (format) => {
  const files = {
    'a.png': (await render(SAMPLE, { size: 20 })).data,
    'a.dxf': dxf({
      entities: [['IMAGE', 340, 'A', 11, [1, 0], 12, [0, 1], 13, [20, 14]]],
      objects: [['IMAGEDEF', 5, 'A', 1, 'a.png']],
    }),
  };
  const alone = folderWith(files);
  const contents = `import { render } from 'whiteprint'; render('a.dxf', { size: 99, strict: true }).then(({ data }) => process.stdout.write(data));`;
  const outfile = join(alone, format === 'cjs' ? 'a.cjs' : 'a.mjs');
  await build({
    stdin: { contents, resolveDir: folder },
    bundle: true,
    platform: 'node',
    format,
    outfile,
    logLevel: 'error',
  });
  expect([...succeed(process.execPath, [outfile], alone)]).toEqual([
    ...(await render(join(alone, 'a.dxf'), { size: 99 })).data,
  ]);
});

it('tells an esbuild page what it lacks, and draws with assets', async () => {
  const contents = `import { render } from 'whiteprint';
    window.draw = async (options) => render(await (await fetch('plan.dxf')).blob(), { size: 200, ...options }).then(({ data }) => [...data], (e) => e.name + e.message);`;
  write({ 'public/index.html': '<script type="module" src="app.js"></script>' });
  await build({
    stdin: { contents, resolveDir: folder },
    bundle: true,
    format: 'esm',
    outfile: join(folder, 'public/app.js'),
  });
  cpSync(join(folder, 'node_modules/whiteprint/dist/web'), join(folder, 'public/engine'), { recursive: true });
  const site = await serveFolder(join(folder, 'public'));
  onTestFinished(site.close);
  const page = await visit(site.url);
  for (const workers of [1, 0])
    expect(await page.evaluate((n) => window.draw({ workers: n }), workers)).toMatch(
      /^WhiteprintError.*http:.*\/web\/.*assets/,
    );
  for (const workers of [1, 0])
    expect(await page.evaluate((n) => window.draw({ workers: n, assets: '/engine/' }), workers)).toEqual(picture);
  rmSync(join(folder, 'public/index.html'));
});

it.each(['Chromium', 'Firefox'])('shows the viewer from two lines in %s', async (name) => {
  // Playwright cannot drive Debian's Firefox, so the page tells its outcome by the file that it asks for.
  const witness = `<script type="module">
    const viewer = document.querySelector('whiteprint-viewer');
    const canvas = viewer.shadowRoot.querySelector('canvas');
    while (canvas.ariaBusy !== 'false') await new Promise((resolve) => setTimeout(resolve, 50));
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    const ink = data.filter((level, i) => i % 4 === 0 && level < 99 && data[i + 3] > 0).length;
    if (ink > 1000 && (await viewer.mark({ text: 'bearing' })) > 0) fetch('drawn.txt');
  </script>`;
  const lines =
    '<script type="module" src="node_modules/whiteprint/dist/viewer.js"></script><whiteprint-viewer src="public/plan.dxf"></whiteprint-viewer>';
  write({ 'index.html': `<!doctype html>${lines}${witness}`, 'drawn.txt': 'yes' });
  const site = await serveFolder(folder);
  onTestFinished(site.close);
  if (name === 'Chromium') await visit(site.url);
  else {
    const firefox = spawn('firefox-esr', ['--headless', '--profile', folderWith({ 'user.js': OFFLINE }), site.url], {
      stdio: 'ignore',
    });
    onTestFinished(async () => void (await (firefox.kill(), once(firefox, 'exit'))));
  }
  await vi.waitUntil(() => site.sent.has('/drawn.txt'), 60_000);
});

it('runs a batch, and a job with a limit on memory, under Bun', () => {
  const [bun, cli] = [
    join(folder, 'node_modules/@oven', readdirSync(join(folder, 'node_modules/@oven')).sort()[0], 'bin/bun'),
    'node_modules/whiteprint/dist/cli.cjs',
  ];
  succeed(bun, [cli, 'public/*.dxf', '-o', 'out/', '--size', '200']);
  expect([...readFileSync(join(folder, 'out/plan.png'))]).toEqual(picture);
  write({
    'bun.mjs': `import { render } from 'whiteprint'; process.stdout.write((await render('public/plan.dxf', { size: 200, maxMemory: '1G' })).data);`,
  });
  expect([...succeed(bun, ['bun.mjs'])]).toEqual(picture);
});

it('draws under Deno, in a worker and inline', () => {
  const deno = join(folder, 'node_modules/@deno', readdirSync(join(folder, 'node_modules/@deno'))[0], 'deno');
  write({
    'deno.mjs': `import process from 'node:process'; import { render } from 'whiteprint';
      for (const workers of [1, 0]) process.stdout.write((await render('public/plan.dxf', { size: 200, workers })).data);`,
  });
  vi.stubEnv('DENO_NO_UPDATE_CHECK', '1');
  onTestFinished(() => void vi.unstubAllEnvs());
  expect([...succeed(deno, ['run', '--allow-read', '--allow-env', '--allow-sys', 'deno.mjs'])]).toEqual([
    ...picture,
    ...picture,
  ]);
});

it.each(['--turbopack', '--webpack'])(
  'shows the viewer in a client component of Next.js, with %s',
  async (bundler) => {
    write({
      'app/layout.js': 'export default ({ children }) => <html><body>{children}</body></html>;',
      'app/page.js': RECIPES['app/page.js'],
    });
    vi.stubEnv('NEXT_TELEMETRY_DISABLED', '1');
    vi.stubEnv('NODE_ENV', 'production');
    onTestFinished(() => void vi.unstubAllEnvs());
    const next = 'node_modules/next/dist/bin/next';
    succeed(process.execPath, [next, 'build', bundler]);
    const server = spawn(process.execPath, [next, 'start', '-H', '127.0.0.1', '-p', '0'], { cwd: folder });
    onTestFinished(() => void server.kill());
    let said = '';
    server.stdout.on('data', (text) => (said += text));
    await vi.waitUntil(() => said.includes('Ready'), 30_000);
    const page = await visit(/http:\/\/127[\d.:]+/.exec(said)![0]);
    await page.locator('#map[aria-busy=false]').waitFor();
    expect(await page.locator('#notice').textContent()).toBe('');
  },
  300_000,
);
