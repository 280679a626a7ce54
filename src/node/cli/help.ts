import { COMMAND_FLAGS, type Flag, OPEN_FLAGS, PLOT_FLAGS } from './arguments.js';

function table(flags: readonly Flag[]): string {
  const row = ({ name, short, value, help }: Flag): string =>
    `  ${`${short ? `-${short}, ` : ''}--${name} ${value}`.padEnd(24)}${help}`;
  return flags.map(row).join('\n');
}

export function helpText(): string {
  return `whiteprint turns CAD drawings into PNG and TIFF Group 4.

  whiteprint plan.dxf -o plan.png --size 2048
  whiteprint plan.dxf -o plan.tif --paper A0 --dpi 600
  whiteprint drawings/ -o previews/ --format png --size 256
  whiteprint info plan.dxf --json
  whiteprint preview plan.dwg -o thumbnail.png
  whiteprint compile font.shp -o font.shx

An input is a file, a folder, or - for standard input. The format follows the output's extension.
A .shx, .shp, .lin or .pat file is drawn as a specimen sheet.

The picture:
${table(PLOT_FLAGS)}

Reading:
${table(OPEN_FLAGS)}

The command:
${table(COMMAND_FLAGS)}

Exit status: 0 done, 1 a job failed, 2 wrong usage.
`;
}
