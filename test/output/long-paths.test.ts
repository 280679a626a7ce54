/** A dense hatch is one path of very many steps in a vector format. */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { dxf } from '../support/dxf.js';
import { ROOT } from '../support/files.js';
import { record } from '../support/hostile.js';

const SQUARE = '91 1|92 2|72 0|73 1|93 4|10 0,0|10 700,0|10 700,700|10 0,700|97 0';
const DASHES = '75 0|76 0|78 1|53 0|43 0|44 0.5|45 0|46 1|79 2|49 0.5|49 -0.5';

it('writes half a million dashes with a heap of 100 MB', () => {
  const input = dxf({ entities: [record(`HATCH|2 DASHES|70 0|${SQUARE}|${DASHES}`)] });
  const command = [join(ROOT, 'dist/cli.cjs'), '-', '-o', '-', '--format', 'svg', '--paper', 'A0', '--workers', '0'];
  const { status, stdout } = spawnSync(process.execPath, ['--max-old-space-size=100', ...command], {
    input,
    maxBuffer: 1 << 26,
    encoding: 'latin1',
  });
  expect(status).toBe(0);
  expect(stdout.match(/M\d/g)!.length).toBeGreaterThanOrEqual(700 * 700);
});
