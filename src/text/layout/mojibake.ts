/**
 * An Asian drawing that was once saved on a Western system may hold its double-byte text as pairs of Latin-1
 * letters, such as `¼¼Êõ` for `技术`.
 */
import type { TextMeasures } from '../../assets/fonts/text-style.js';
import { encodingOf, isDoubleByte } from '../../base/code-pages.js';

const HIGH_RUNS = /[\xa1-\xfe]+/g;
/** Text that means what it says: it has other scripts too, or accented letters within a Latin word. */
const GENUINE = /[\u0100-\uffff]|(?<!\\)[a-z][\xa1-\xfe]|[\xa1-\xfe][a-z]/;
/** Drafting signs do come in pairs, as in `45°±1°`. */
const NOT_A_SIGN = /[^°±×÷²³Øøµ·]/;
const CJK_ONLY = /^[\u3000-\u30ff\u4e00-\u9fff\uac00-\ud7a3\uff01-\uff5e]+$/;

/** If this is false for each part of a text, `repaired` leaves that text alone. */
export function mayNeedRepair(text: string, codePage: number): boolean {
  return isDoubleByte(codePage) && (text.match(HIGH_RUNS)?.some((run) => NOT_A_SIGN.test(run)) ?? false);
}

export function repaired({ fonts: { codePage }, warnings }: TextMeasures, text: string): string {
  if (!mayNeedRepair(text, codePage) || GENUINE.test(text)) return text;
  const runs = text.match(HIGH_RUNS)!;
  const decode = (run: string): string =>
    encodingOf(codePage)?.decode(Uint8Array.from(run, (letter) => letter.charCodeAt(0))) ?? run;
  if (!runs.every((run) => run.length % 2 === 0 && CJK_ONLY.test(decode(run)))) return text;
  warnings.add('repaired-text', String(codePage));
  return text.replace(HIGH_RUNS, decode);
}
