/** tsx scripts/reference.ts: writes the table of all options, from their definitions. */
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { OPEN_OPTIONS, PLOT_OPTIONS } from '../src/options/definitions.js';
import type { Definitions } from '../src/options/readers.js';
import { TEXT_OPTIONS } from '../src/options/text-options.js';

export const REFERENCE = fileURLToPath(new URL('../docs/reference.md', import.meta.url));

function tableOf(options: Definitions): string {
  const cell = (text: string): string => text.replace(/[|*_<]/g, '\\$&');
  const rows = Object.entries(options).map(([name, { flag, expects }]) => {
    const spelled = flag && `\`--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)} ${flag[0]}`.trim();
    return `| \`${name}\` | ${spelled ? `${spelled}\`` : 'API only'} | ${cell(flag?.[1] ?? '')} | ${cell(expects)} |`;
  });
  return ['| Option | Flag | Meaning | Takes |', '| - | - | - | - |', ...rows].join('\n');
}

export async function referenceText(): Promise<string> {
  const sections = { 'Opening a drawing': OPEN_OPTIONS, 'Drawing a page': PLOT_OPTIONS, 'Listing text': TEXT_OPTIONS };
  const body = Object.entries(sections).map(([title, options]) => `## ${title}\n\n${tableOf(options)}`);
  const head = '# All options\n\n`npx tsx scripts/reference.ts` writes this page from the table of options.';
  return format([head, ...body].join('\n\n'), { ...(await resolveConfig(REFERENCE)), parser: 'markdown' });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(REFERENCE, await referenceText());
