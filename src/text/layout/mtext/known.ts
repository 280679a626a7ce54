/** Drawings repeat their texts: the figures of dimensions, the marks of bars, the cells of tables. Each is laid out once. */
import { type TextStyle, textStyleOf } from '../../../assets/fonts/text-style.js';
import { type Warning, Warnings } from '../../../base/warnings.js';
import type { MTextBody } from '../body.js';
import type { TextContext } from '../context.js';
import { layOutMText, type MTextLayout } from './layout.js';

interface Known {
  readonly body: MTextBody;
  readonly style: TextStyle;
  readonly layout: MTextLayout;
  readonly warnings: readonly Warning[];
}

/** Longer texts hardly repeat. */
const MAX_LENGTH = 120;
const MAX_TEXTS = 4096;
/** Of one text in different sizes. */
const MAX_FORMS = 6;
/** By pass, since the next may have more fonts. */
const knownIn = new WeakMap<TextContext, Map<string, Known[]>>();

function isSetAlike(a: MTextBody, b: MTextBody): boolean {
  return (
    a.height === b.height &&
    a.width === b.width &&
    a.attachment === b.attachment &&
    a.storedWidth === b.storedWidth &&
    a.storedHeight === b.storedHeight &&
    a.lineSpacing === b.lineSpacing &&
    a.exactLineSpacing === b.exactLineSpacing &&
    a.flow === b.flow
  );
}

export function knownLayout(context: TextContext, body: MTextBody): MTextLayout {
  if (body.columns || body.text.length > MAX_LENGTH) return layOutMText(context, body);
  let texts = knownIn.get(context);
  if (!texts || texts.size === MAX_TEXTS) knownIn.set(context, (texts = new Map()));
  let forms = texts.get(body.text);
  if (!forms) texts.set(body.text, (forms = []));
  const style = textStyleOf(context, body.style);
  let known = forms.find((form) => form.style === style && isSetAlike(form.body, body));
  if (!known) {
    const warnings = new Warnings();
    const layout = layOutMText({ fonts: context.fonts, textStyles: context.textStyles, warnings }, body);
    if (forms.unshift((known = { body, style, layout, warnings: warnings.list() })) > MAX_FORMS) forms.pop();
  }
  context.warnings.addAll(known.warnings);
  return known.layout;
}
