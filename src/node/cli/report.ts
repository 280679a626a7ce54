/** Lines for standard error. */
import { writeSync } from 'node:fs';
import type { Warning } from '../../base/warnings.js';
import { printable } from '../../base/wording.js';
import type { Outcome } from './task.js';

/** Windows' console needs Node's stream for any letter beyond ASCII. Once the stream has a line, it gets all later ones. */
let usesStream = process.platform === 'win32';

/** It writes to the descriptor where it can, since the stream takes milliseconds to load. */
export function say(text: string): void {
  let rest = Buffer.from(`${printable(text)}\n`);
  try {
    if (!usesStream) rest = rest.subarray(writeSync(2, rest));
  } catch {
    // The pipe is full or closed, and the stream knows what to do then.
  }
  if (rest.length === 0) return;
  usesStream = true;
  process.stderr.write(rest);
}

export function describeWarning({ message, count }: Warning): string {
  return count > 1 ? `${message} (${count} times)` : message;
}

/** Says why a file failed, and names it unless the message does. */
export function sayFailure(input: string, message: string): void {
  say(`whiteprint: ${message.includes(input) ? '' : `${input}: `}${message}`);
}

export function sayProblems({ input, error, warnings = [] }: Outcome, quiet = false): void {
  if (error) sayFailure(input, error.message);
  if (quiet) return;
  const fonts = warnings.filter(({ code }) => code === 'missing-font');
  for (const warning of warnings)
    if (fonts.length < 2 || !fonts.includes(warning)) say(`${input}: warning: ${describeWarning(warning)}`);
  if (fonts.length > 1)
    say(`${input}: warning: fonts ${fonts.map(({ subject }) => subject).join(', ')} were not found; drew stand-ins`);
}
