/** How the built-in stroke fonts get from their own letters to all the characters they cover. */

/** Each word is a character and the one that is drawn for it. */
const DOUBLES = pairs(
  'АA ВB ЕE КK МM НH ОO РP СC ТT ХX аa еe оo рp сc уy хx ЅS ѕs ІI іi ЈJ јj ћħ ' +
    'ΑA ΒB ΓГ ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΠП ΡP ΤT ΥY ΦФ ΧX κк οo ϕφ ĸк ÐĐ µμ \u2126Ω ∆Δ ∑Σ ∅⌀ ⟂⊥ ◯○ ⊕⌖ ▱⏥ ⌢⌒ ' +
    '‐- ‑- ‒– ―— −- \u00ad- ′\' ″" ‚, ‹< ›> ⁄/ ∕/ ∙· ⋅· ˚° ΄´ ∼~ ˆ^ ˜~',
);

/** Each word is a character and an ASCII one that takes about as much room in any font. */
const WIDTHS = pairs(
  'ÆW æm ĐD đd ðo ĦH ħh ıi ȷj ŁL łt ĿL ŀt ĽL ľr ďd ťt ģg ŉn ŊN ŋn ØO øo ŒW œm ßb ſr ÞP þp ŦT ŧt ' +
    'ΔA ΘO ΛA ΞE ΣZ ΨM ΩO αa βb γv δo εs ζz ηn θo λk μu νv ξz πn ρp ςc σo τz υu φw χx ψw ωw ' +
    'БB ГL ҐL ДM ЄC ЖW ЗS ИN ЛN ПH УK ФM ЦN ЧP ШW ЩW ЪD ЫM ЬP ЭC ЮW ЯR ЂM ЋM ЉW ЊW ЏH ' +
    'бo вn гc ґc дn єc жw зs иn кk лn мw нn пn тz фw цn чn шw щw ъn ыw ьk эs юw яn ђh љm њm џn ±+',
);

/** The lowercase letters of AutoCAD's font for geometric tolerances. */
export const TOLERANCE_SIGNS = pairs('a∠ b⊥ c⏥ d⌓ e○ f∥ g⌭ h↗ i⌯ j⌖ k⌒ lⓁ mⓂ n⌀ o□ pⓅ q℄ r◎ sⓈ t⌰ u⏤ v⌴ w⌵ x↧ y⌲ z⌳');

export function doubleOf(code: number): number | undefined {
  return DOUBLES.get(code);
}

export function widthModelOf(code: number): number | undefined {
  return WIDTHS.get(code);
}

function pairs(words: string): ReadonlyMap<number, number> {
  return new Map(words.split(' ').map((word) => [word.charCodeAt(0), word.charCodeAt(1)]));
}
