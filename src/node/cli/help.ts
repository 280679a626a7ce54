import { JOB_OPTIONS, OPEN_OPTIONS, PEN_OPTIONS, VIEW_OPTIONS } from '../../options/definitions.js';
import { FILE_OPTIONS } from '../../options/file-options.js';
import { PAGE_OPTIONS } from '../../options/page-options.js';
import { COMMAND_FLAGS, type Flag, flagsOf } from './arguments.js';

const GROUPS: [title: string, flags: Flag[]][] = [
  ['The job', [...COMMAND_FLAGS, ...flagsOf(JOB_OPTIONS)]],
  ['What to draw', flagsOf(VIEW_OPTIONS)],
  ['The page', flagsOf(PAGE_OPTIONS)],
  ['Pens and selection', flagsOf(PEN_OPTIONS)],
  ['The file', flagsOf(FILE_OPTIONS)],
  ['Reading', flagsOf(OPEN_OPTIONS)],
];

function table(flags: readonly Flag[]): string {
  const row = ({ name, short, value, help }: Flag): string =>
    `  ${`${short ? `-${short}, ` : ''}--${name} ${value}`.padEnd(24)}${help}`;
  return flags.map(row).join('\n');
}

export function helpText(): string {
  return `whiteprint turns CAD drawings into PNG, TIFF, PDF, SVG and the formats of plotters and archives.

  whiteprint plan.dxf -o plan.png --size 2048
  whiteprint plan.dxf -o plan.tif --paper A0 --dpi 600
  whiteprint plan.dxf -o walls.pdf --scale 1:100 --paper auto --layers 'WALL*' --stamp {file}
  whiteprint drawings/ -o previews/ --format png --size 256
  whiteprint info plan.dxf --json
  whiteprint preview plan.dwg -o thumbnail.png
  whiteprint compile font.shp -o font.shx

An input is a file, a folder, or - for standard input. The format follows the output's extension.
A .shx, .shp, .lin or .pat file is drawn as a specimen sheet.

${GROUPS.map(([title, flags]) => `${title}:\n${table(flags)}`).join('\n\n')}

Exit status: 0 done, 1 a job failed, 2 wrong usage.
`;
}
