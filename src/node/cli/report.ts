/** Lines for standard error. */
import type { Warning } from '../../base/warnings.js';
import { printable } from '../../base/wording.js';
import type { Outcome } from './task.js';

export function say(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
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
