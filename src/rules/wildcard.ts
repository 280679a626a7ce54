/** Patterns for names. Matching follows all the ways through at once, so no pattern can make it backtrack. */

const NUMBER_CHARACTER = /[\d+_-]/;

/**
 * `*` is any characters, `?` is one, and `#` or `\#` is a number, with an underscore as its decimal point.
 * As in woodWOP, where a tool's number follows the depth, a name may go on with one more number after such a pattern.
 * Letter case plays no part.
 */
export function matchesName(pattern: string, name: string): boolean {
  const tokens = [...pattern.toLowerCase().replaceAll('\\#', '#')];
  const characters = [...name.toLowerCase()];
  // Whether the tokens so far can take up the first so many characters.
  let reached = Array.from({ length: characters.length + 1 }, (_, i) => i === 0);
  for (const token of tokens) {
    reached = advance(reached, token, characters);
    if (!reached.includes(true)) return false;
  }
  const end = characters.length;
  return reached[end] || (tokens.includes('#') && advance(reached, '#', characters)[end]);
}

function advance(reached: readonly boolean[], token: string, characters: readonly string[]): boolean[] {
  const next = [token === '*' && reached[0]];
  let [inNumber, hasDigit] = [false, false];
  characters.forEach((character, i) => {
    if (token === '#') {
      inNumber = (inNumber || reached[i]) && NUMBER_CHARACTER.test(character);
      hasDigit = inNumber && (hasDigit || /\d/.test(character));
    }
    const single = reached[i] && (token === '?' || token === character);
    next.push(token === '*' ? next[i] || reached[i + 1] : single || hasDigit);
  });
  return next;
}
