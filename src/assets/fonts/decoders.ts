/** From the codes of a font with an encoding of its own to Unicode. Loaded for a drawing that uses one. */
import type { EncodingName } from './encodings.js';

export interface Decoder {
  /** What to draw in its stand-in. */
  letters(text: string): string;
  /** What a reader takes it for, if that differs. */
  words?(text: string): string;
  /** Its letters are stored mirrored, and its text runs backward. */
  readonly isMirrored?: boolean;
}

const [ACUTE, GRAVE, HOOK, TILDE, DOT, CIRCUMFLEX, BREVE] = '\u0301\u0300\u0309\u0303\u0323\u0302\u0306';
const TONES = [ACUTE, GRAVE, HOOK, TILDE, DOT];

function tableOf(from: string, to: Iterable<string>): Map<string, string> {
  return new Map(Array.from(to, (letter, i) => [from[i], letter]));
}

function withCapitals(table: Map<string, string>): Map<string, string> {
  return new Map([...table, ...Array.from(table, ([from, to]) => [from.toUpperCase(), to.toUpperCase()] as const)]);
}

/** Windows gives a symbol font's codes a second time from U+F000 on. */
function translated(text: string, table: ReadonlyMap<string, string>): string {
  let result = '';
  for (const letter of text) {
    const code = letter.charCodeAt(0);
    result += table.get(code >= 0xf020 && code <= 0xf0ff ? String.fromCharCode(code & 0xff) : letter) ?? letter;
  }
  return result;
}

/** Text that has the letters of Vietnamese already was typed in Unicode, whatever its font. */
const IN_UNICODE = /[\u0102\u0103\u0110\u0111\u01a0-\u01b0\u1ea0-\u1ef9]/;

const ASCII = /^[ -~]*$/;

/** In VNI a vowel is followed by one character for all its marks. */
const VNI_MARKS = withCapitals(
  tableOf('ùøûõïâáàåãäêéèúüë', [
    ...TONES,
    ...[CIRCUMFLEX, BREVE].flatMap((mark) => [mark, ...TONES.map((tone) => mark + tone)]),
  ]),
);
const VNI_LETTERS = withCapitals(tableOf('ôöñæóòî', 'ơưđỉĩịỵ'));

function fromVni(text: string): string {
  if (ASCII.test(text) || IN_UNICODE.test(text)) return text;
  const composed = translated(text, VNI_LETTERS).replace(
    /([aeouyơư])([\xc0-\xfc])/gi,
    (pair, vowel: string, marks: string) => {
      const found = VNI_MARKS.get(marks);
      return found ? vowel + (found.endsWith(DOT) ? DOT + found.slice(0, -1) : found) : pair;
    },
  );
  return composed.normalize();
}

const TCVN3 = new Map([
  ...tableOf('¡¢£¤¥¦§¨©ª«¬\xad®', 'ĂÂÊÔƠƯĐăâêôơưđ'),
  ...tableOf('µ¶·¸¹»¼½¾ÆÇÈÉÊËÌÎÏÐÑÒÓÔÕÖ×ØÜÝÞ', 'àảãáạằẳẵắặầẩẫấậèẻẽéẹềểễếệìỉĩíị'),
  ...tableOf('ßáâãäåæçèéêëìíîïñòóôõö÷øùúûüýþ', 'òỏõóọồổỗốộờởỡớợùủũúụừửữứựỳỷỹýỵ'),
]);

function fromTcvn3(text: string): string {
  return IN_UNICODE.test(text) ? text : translated(text, TCVN3);
}

/** Each key of an English keyboard gives what an Israeli one has there. */
const HEBREW_KEYS = tableOf("tcdsvuzjyhlfkonibxg;p.mera,/'qw`", "אבגדהוזחטיךכלםמןנסעףפץצקרשת.,/';");

const SYMBOL = new Map([
  ...tableOf('ABCDEFGHIKLMNOPQRSTUVWXYZ', 'ΑΒΧΔΕΦΓΗΙΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ'),
  ...tableOf('abcdefghijklmnopqrstuvwxyz', 'αβχδεφγηιϕκλμνοπθρστυϖωξψζ'),
  ...tableOf('^£¥¨«¬\xad®¯³´¶·¸¹º»ÆÐÖ×å¢²', '⊥≤∞♦↔←↑→↓≥×∂•÷≠≡≈∅∠√⋅∑′″'),
  ...tableOf(' 0123456789+-=()°±', ' 0123456789+-=()°±'),
]);
const WINGDINGS = tableOf(' lmnopqrstuvw§¨Øßàáâçèéêûü\x9fŸ¡', ' ●○■□□□□◊◊♦♦♦▪□►←→↑↓←→↑↓×√••○');

export const DECODERS: Readonly<Record<EncodingName, Decoder>> = {
  vni: { letters: fromVni },
  tcvn3: { letters: fromTcvn3 },
  'tcvn3-capitals': { letters: (text) => fromTcvn3(text).toUpperCase() },
  'hebrew-keys': {
    letters: (text) => translated(text, HEBREW_KEYS),
    // Numbers and Latin words are typed from their end, since the line runs from the right.
    words: (text) =>
      translated(text, HEBREW_KEYS).replace(/%?[\dA-Z](?:[\dA-Z.,]*[\dA-Z])?/g, (word) => [...word].reverse().join('')),
    isMirrored: true,
  },
  symbol: { letters: (text) => translated(text, SYMBOL) },
  wingdings: { letters: (text) => translated(text, WINGDINGS) },
};
