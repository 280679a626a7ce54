/** Tells a plot by its content. HP-GL has no signature, and any two letters could be a command. */
import { COMMANDS } from './commands/index.js';
import { latin1, mnemonicOf, Scanner, SEMICOLON } from './scanner.js';

const HEAD_BYTES = 4096;
const ENOUGH_COMMANDS = 32;
/** No plot gets far without one of these. */
const ESSENTIAL = /IN|DF|BP|SP|PU|PD|PA|PR|PE|PS|LB|CI/;
/* eslint-disable no-control-regex -- signatures are bytes */
const PADDING = /^(?:\xef\xbb\xbf)?[\0-\x1a ;]*/;
/** Plot servers put settings in front, as lines of text. */
const TICKET = /^[\t\n\r -\xff]*?(?:\nEndTicket\s*|(?=\x1b(?:%-12345X|%-?\dB|\.[(Y]|E\x1b)))/i;
const JOB = /^(?:@PJL|\x1b(?:[E.]|%-?\d*[ABX]|[&*][a-z][\d+-]*[A-Za-z]))/;
const FIRST_COMMAND = /^(?=(?:IN|DF|BP|SP\d*|P[AUS][\d ,.-]*);|\x1b)/gm;
/** Up to 32 lines of it. */
const TEXT = /^(?:[\t\r -\xff]*\n){1,32}$/;
/* eslint-enable no-control-regex */

/** HP-GL, or a print job that may hold some, without what comes before it. Undefined if the file is neither. */
export function plotIn(file: Uint8Array): Uint8Array | undefined {
  const head = latin1(file.subarray(0, HEAD_BYTES));
  for (const header of [PADDING, TICKET]) {
    const start = header.exec(head)?.[0].length;
    if (start === undefined) continue;
    if (JOB.test(head.slice(start)) || startsWithCommands(file.subarray(start))) return file.subarray(start);
  }
  // Nesting and cutting programs put a few lines about the job before the plot.
  for (const { index } of head.matchAll(FIRST_COMMAND)) {
    if (TEXT.test(head.slice(0, index)) && (JOB.test(head.slice(index)) || startsWithCommands(file.subarray(index))))
      return file.subarray(index);
  }
  return undefined;
}

/** Commands must be known, nearly all of them, and look as a program writes them and prose or a table does not. */
export function startsWithCommands(bytes: Uint8Array): boolean {
  const scanner = new Scanner(bytes.subarray(0, HEAD_BYTES));
  let [known, faults, formal, terminator] = [0, 0, 0, 0x03];
  let essential = false;
  while (known + faults < ENOUGH_COMMANDS) {
    const from = scanner.at;
    const code = scanner.mnemonic();
    if (code < 0) break;
    const [mnemonic, start] = [mnemonicOf(code), scanner.at];
    faults += bytes.subarray(from, start - 2).filter((byte) => byte > 0x20 && byte !== SEMICOLON).length;
    const inCapitals = bytes[start - 1] < 0x60;
    // A word or a table's cell is not a command: "In 1984", "PA,19103".
    if (!COMMANDS[code] || bytes[start - 2] < 0x60 !== inCapitals || bytes[start] === 0x2c) faults++;
    else known++;
    essential ||= ESSENTIAL.test(mnemonic);

    let hasParameters = false;
    if (mnemonic === 'DT') terminator = scanner.character() ?? 0x03;
    if (mnemonic === 'SM') scanner.character();
    if (mnemonic === 'LB' || mnemonic === 'BL') scanner.until(terminator);
    else if (mnemonic === 'PE' || (mnemonic === 'CO' && !scanner.skipString())) scanner.until(SEMICOLON);
    else while (scanner.number() || scanner.skipString()) hasParameters = true;
    if (bytes[scanner.at] === SEMICOLON) formal += 2;
    else if (inCapitals && (hasParameters || bytes[scanner.at - 1] === terminator)) formal++;
  }
  return essential && formal >= 2 && known > 2 * faults;
}
