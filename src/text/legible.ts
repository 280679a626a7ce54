/** Of the control characters only tabs and line breaks stay. */
export function printable(text: string): string {
  return text
    .replace(/[^\P{Cc}\t\n]/gu, '')
    .replace(/\p{Cs}/gu, '\ufffd')
    .replaceAll('\u00a0', ' ');
}

/** The same, and no line ends in blanks. */
export function legible(text: string): string {
  return printable(text)
    .split('\n')
    .map((line) => line.trimEnd())
    .join('\n')
    .trim();
}
