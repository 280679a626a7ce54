/**
 * What the kernel and TypeScript tell each other while a plan is composed. The kernel imports this file too. Each enum
 * names the f64 slots of one structure, unless it says otherwise.
 */

/** The properties of an INSERT that a block's content can depend on, as flags. */
export const enum Uses {
  Layer = 1,
  Color = 2,
  Linetype = 4,
  Lineweight = 8,
  Opacity = 16,
  PlotStyle = 32,
  Scale = 0x10000,
  Viewport = 0x20000,
  /** These two belong to the view, so they hold for every block around this one too. */
  View = Scale | Viewport,
}

/** A number of resolved properties comes shifted by so many bits, with what they inherit below it. */
export const INHERITED_BITS = 6;

/** How far a pass has come. Whichever side is about to let the other one work brings it up to date. */
export const enum Progress {
  /** How much the Scene's builder holds: numbers of data, items of open and of closed groups, and groups. */
  DataLength,
  PendingItems,
  ClosedItems,
  Groups,
  /** The size of the open group with every instance expanded. */
  Expansion,
  /** How many blocks are open, and the most levels of blocks that anything in the innermost one has. */
  Nesting,
  Deepest,
  /** When a block has been asked for: how many levels of blocks it holds, and its `Uses` of the view. */
  Depth,
  ViewUses,
  // The rest is the kernel's output since the builder last took it.
  /** How many entities the file has hidden. */
  Hidden,
  /** This field and the next four are an address and a number of values each. */
  NewData,
  NewPending = NewData + 2,
  NewClosed = NewPending + 2,
  /** The values are f64, as `NewGroup` names them. */
  NewGroups = NewClosed + 2,
  /** The values are i32, as `NewWarning` names them. */
  NewWarnings = NewGroups + 2,
  Size = NewWarnings + 2,
}

export const enum NewGroup {
  FirstItem,
  EndItem,
  Expansion,
  Size,
}

/** The warnings that one entity gave, with the range of the Scene's data that it wrote. */
export const enum NewWarning {
  /** The number that TypeScript gave to these warnings. */
  Set,
  Count,
  Start,
  End,
  Size,
}

/** What holds for all that one call composes. */
export const enum Setting {
  /** This is equal for settings whose views draw a block alike. So are the next two for a block that uses them. */
  ViewKey,
  ScaleKey,
  Viewport,
  PointMode,
  /** The size of a point's figure. A negative one is a share of the Scene's height. */
  PointSize,
  /** Where the Scene has that figure, or `UNKNOWN` until it is first needed. */
  PointSymbol,
  FillMode,
  AttributeMode,

  /** Whether rules can make an INSERT look different from other entities with its traits. */
  HasRules,
  MaxNesting,
  MaxExpansion,
  Size,
}

/** The resolved properties of an entity. A name is a number that is equal for equal names. */
export const enum Properties {
  Layer,
  Color,
  Linetype,
  Lineweight,
  Opacity,
  PlotStyle,
  IsShown,
  /** Nothing of the entity shows, not even the content of its block. */
  IsGone,
  /** Styles of the Scene, or `UNKNOWN` until they are first needed. */
  LineStyle,
  SolidStyle,
  /** The warnings that each line in this style gives, or `NONE`. */
  LineWarnings,
  Size,
}

/** A text style, with its own font or with one that a code in an MTEXT names. */
export const enum Format {
  /** The number of the font, or `NONE` if the kernel cannot set such text. */
  Font,
  /** The warnings that each text in this font gives, or `NONE`. */
  Warnings,
  Descent,
  IsGuessed,
  IsOutline,
  /** The height for a text that has none of its own, in drawing units. */
  TextHeight,
  WidthFactor,
  Oblique,
  Size,
}

/** What the `\p` codes of an MTEXT have set so far. Lengths are in drawing units. The row 0 has the defaults. */
export const enum ParagraphField {
  /** The share of a line's spare room that lies before it, or `NONE` to follow the attachment point. */
  Alignment,
  /** Whether its lines are justified or distributed, which the kernel cannot do. */
  IsSpread,
  FirstIndent,
  LeftIndent,
  RightIndent,
  SpaceBefore,
  SpaceAfter,
  /** A factor on the pitch of lines, or `NONE` for the entity's own. */
  LineSpacing,
  HasExactSpacing,
  Size,
}

/** The lines that run along a text, as flags. */
export const enum TextRule {
  Under = 1,
  Over = 2,
  Through = 4,
}

/** In place of a packed colour: that of the paper. */
export const PAPER_COLOR = -2;

/** One character of a font. Lengths are in capital heights. */
export const enum Letter {
  Flags,
  /** Its character, in UTF-16. */
  Code,
  Advance,
  /** Where a single line starts and ends if this is its first or its last letter. */
  Left,
  Right,
  /** A box around its ink. */
  MinX,
  MinY,
  MaxX,
  MaxY,
  /** How high it counts for the pitch of lines. */
  Top,
  /** The warnings that it gives each time, or `NONE`. */
  Warnings,
  /** Where the Scene has its glyph, or `UNKNOWN` until that is first needed. */
  Offset,
  Size,
}

export const enum LetterFlag {
  HasInk = 1,
  IsFilled = 2,
  /** It does more than move the pen along the line, or its script needs shaping or ordering. */
  IsComplex = 4,
  /** The font has an encoding of its own, which may change this character. It has no measures. */
  NeedsRecoding = 8,
  /** A line may break on either side of it, unless one of the next two forbids that. */
  BreaksFreely = 16,
  NeverFirst = 32,
  NeverLast = 64,
  IsSpace = 128,
}

/** In place of a number that there is none of. */
export const NONE = -1;
/** In place of a number that has not been asked for yet. */
export const UNKNOWN = -2;
/** In place of the group of a block that is being composed already, and so contains itself. */
export const CYCLE = -3;

/** A row of i32 for the text that has just been set. All but the length are addresses. */
export const enum Logged {
  /** The UTF-16 of the text as it is written. If it has breaks, that of its letters follows. */
  Words,
  WrittenLength,
  Spans,
  SpansEnd,
  Breaks,
  BreaksEnd,
  Size,
}

/** A row of i32 for each stretch of a logged text that has one format. */
export const enum SpanField {
  /** This is `NONE` for the line feed that ends a paragraph. */
  Font,
  WrittenEnd,
  LetterEnd,
  Size,
}

/** A row of i32 for each line of a logged MTEXT but the first. */
export const enum BreakField {
  Letter,
  /** The offset in the Scene's data at which the line starts. */
  Start,
  Size,
}
