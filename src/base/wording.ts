/** What keeps a message to one short line, whatever a file has put into it. */

const MOST_LISTED = 5;

/** Names from a file may hold line breaks, terminal escapes and marks that reverse the text. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, ' ');
}

/** The first few, and how many more there are. */
export function firstFew(items: readonly string[], separator: string, most = MOST_LISTED): string {
  const rest = items.length > most + 1 ? items.length - most : 0;
  return rest > 0 ? [...items.slice(0, most), `and ${rest} more`].join(separator) : items.join(separator);
}
