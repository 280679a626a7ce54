import { JOB_OPTIONS, OPEN_OPTIONS, PEN_OPTIONS, VIEW_OPTIONS } from '../../options/definitions.js';
import { FILE_OPTIONS } from '../../options/file-options.js';
import { LIMIT_OPTIONS } from '../../options/limit-options.js';
import { PAGE_OPTIONS } from '../../options/page-options.js';
import { type Flag, flagsOf } from './arguments.js';
import type { Command } from './command.js';
import { COMMANDS } from './commands.js';
import { COMMON_FLAGS, RENDER_OPTIONS } from './flags.js';

const GROUPS = Object.entries({
  'The job': JOB_OPTIONS,
  'What to draw': VIEW_OPTIONS,
  'The page': PAGE_OPTIONS,
  'Pens and selection': PEN_OPTIONS,
  'The file': FILE_OPTIONS,
  Reading: OPEN_OPTIONS,
});

const { byteOrder, rowsPerStrip, bigTiff, blocks, roomLayer, roomTextLayer, roomLink } = FILE_OPTIONS;
const RARE_OPTIONS = { byteOrder, rowsPerStrip, bigTiff, blocks, roomLayer, roomTextLayer, roomLink };

function section(title: string, rows: readonly (readonly string[])[]): string {
  return rows.length > 0
    ? [`${title}:`, ...rows.map(([term, text]) => `  ${term.padEnd(23)} ${wrapped(text)}`)].join('\n')
    : '';
}

function wrapped(text: string): string {
  return text.replace(/^(?=.{75})(.{1,74}) /, `$1\n${' '.repeat(26)}`);
}

function rowOf({ name, short, value, help }: Flag): string[] {
  return [`${short ? `-${short}, ` : ''}--${name} ${value}`, help];
}

/** Names alone, which keeps the main help within two screens. */
function list(title: string, names: readonly string[]): string {
  return `${title}: ${names.join(', ')}`.replace(/(.{1,97})(?: |$)/g, '$1\n  ').trimEnd();
}

/** `name` is empty for a conversion, whose help is that of the whole program. */
export function helpText(name: string, { usage, flags, options = {} }: Command): string {
  const refers = name !== '' && options === RENDER_OPTIONS;
  const [limits, rare] = [LIMIT_OPTIONS, RARE_OPTIONS].map((table) =>
    name ? [] : flagsOf(table).map((flag) => flag.name),
  );
  const brief = [...limits, ...rare];
  const listed = refers ? [] : flagsOf(options).filter((flag) => !brief.includes(flag.name));
  const groupOf = ({ option }: Flag): string | undefined => GROUPS.find(([, group]) => option in group)?.[0];
  const own = [...flagsOf(flags), ...listed.filter((flag) => !groupOf(flag)), ...flagsOf(COMMON_FLAGS)];
  const names = Object.keys(COMMANDS);
  const below = names.filter((other) => other.startsWith(`${name} `)).map((other) => [other, COMMANDS[other][0]]);
  const parts = [
    name && `whiteprint ${name}: ${COMMANDS[name][0]}`,
    usage,
    !name &&
      list(
        'Commands, each with its own --help',
        names.filter((other) => !other.includes(' ')),
      ),
    section('Commands, each with its own --help', below),
    section('Flags', own.map(rowOf)),
    ...GROUPS.map(([title]) => section(title, listed.filter((flag) => groupOf(flag) === title).map(rowOf))),
    !name &&
      list(
        'For TIFF layout and SVG room links',
        rare.map((flag) => `--${flag}`),
      ),
    !name &&
      list(
        'Limits',
        limits.map((flag) => `--${flag}`),
      ),
    refers && 'It also takes the options for drawing that whiteprint --help lists.',
    'Exit status: 0 done, 1 a job failed, 2 wrong usage.',
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}
