/** Every command that we know, by the code of its mnemonic. */
import { codeOf } from '../scanner.js';
import { ATTRIBUTES } from './attributes.js';
import { CHARACTERS } from './characters.js';
import type { Command } from './command.js';
import { CONFIGURATION } from './configuration.js';
import { ENCODED } from './encoded.js';
import { POLYGONS } from './polygons.js';
import { VECTORS } from './vectors.js';

/** They work the machine, ask it something, or choose between ways to draw the same picture. */
const WITHOUT_EFFECT =
  'AP AS BF CC CF CV DC DP EC FS GC GM GP IC IM KY MT NR OA OB OC OD OE OF OG OH OI OK OL OO OP OS OT OW PP PT QL RP SB SG ST VA VN VS';
/** A file with one of these is HP-GL/2. */
const SECOND_GENERATION = 'AC AD AT BP BR BZ CR IR LA MC NP PC PE PW RF RT SD SV TD TR UL WU';

export interface Entry {
  readonly run: Command;
  /** It leaves the stroke open. */
  readonly continues: boolean;
  /** It may change what the pen draws with. */
  readonly restyles: boolean;
  readonly isHpgl2: boolean;
}

export const COMMANDS: (Entry | undefined)[] = new Array(26 * 26).fill(undefined);

const ignored = Object.fromEntries(WITHOUT_EFFECT.split(' ').map((mnemonic) => [mnemonic, () => undefined]));
for (const group of [ignored, CONFIGURATION, VECTORS, ENCODED, POLYGONS, ATTRIBUTES, CHARACTERS]) {
  for (const [mnemonic, run] of Object.entries<Command>(group)) {
    const continues = group === VECTORS || group === ENCODED || group === ignored;
    const restyles = group === CONFIGURATION || (group === ATTRIBUTES && mnemonic !== 'FT');
    COMMANDS[codeOf(mnemonic)] = { run, continues, restyles, isHpgl2: SECOND_GENERATION.includes(mnemonic) };
  }
}
