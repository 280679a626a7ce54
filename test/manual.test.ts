/** The manual's links lead somewhere, and its flags exist. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, it } from 'vitest';
import { REFERENCE, referenceText } from '../scripts/reference.js';
import { COMMANDS } from '../src/node/cli/commands.js';
import { ROOT, run } from './support/files.js';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
/** Those of other programs, and of the project's own scripts. */
const FOREIGN_FLAGS =
  /^--(whiteprint-.*|only|commit|rounds|generated|record|pictures|minutes|from|cases|project|bundle|platform|outfile|global|unplaced|viewers|misses|chromium|check|interrupt-budget|fail-with-body|data-binary)$/;
const textOf = (path: string) => readFileSync(path, 'utf8');
const anchorsOf = (text: string) =>
  [...text.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

it.each(PAGES)('%s links only to what the package ships', (page) => {
  const from = join(ROOT, page);
  const broken = [...textOf(from).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(([, path, anchor]) => {
    const target = path ? join(dirname(from), path) : from;
    const isShipped = /^(docs.|README|LICENSE|THIRD-PARTY)/.test(relative(ROOT, target)) && existsSync(target);
    return !isShipped || (anchor && !anchorsOf(textOf(target)).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

it('names only flags that a command has', () => {
  const helps = ['', ...Object.keys(COMMANDS)].map(
    (name) => run(ROOT, process.execPath, ['dist/cli.cjs', ...name.split(' ').filter(Boolean), '--help']).stdout,
  );
  const flagsIn = (text: string) => text.match(/(?<![\w-])--[a-z][a-z-]*[a-z]/g) ?? [];
  const known = new Set(flagsIn(helps.join()));
  expect(
    PAGES.flatMap((page) => flagsIn(textOf(join(ROOT, page)))).filter(
      (flag) => !known.has(flag) && !FOREIGN_FLAGS.test(flag),
    ),
  ).toEqual([]);
});

it('has the current table of options', async () => expect(textOf(REFERENCE)).toBe(await referenceText()));
