/** The values of the dimension variables that choose a layout. */

/** DIMATFIT: what goes outside first when there is no room for both text and arrows. */
export const enum Fit {
  BothMove,
  ArrowsMove,
  TextMoves,
  Best,
}

/** DIMTMOVE: what happens when the text is moved. */
export const enum Movement {
  LineFollows,
  Leader,
  Free,
}

/** DIMTAD. */
export const enum Vertical {
  Centered,
  Above,
  Outside,
  Jis,
  Below,
}

/** DIMJUST: the text's place along the line, by the extension lines. */
export const enum Justification {
  Centered,
  NearFirst,
  NearSecond,
  OverFirst,
  OverSecond,
}
