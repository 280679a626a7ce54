/** What the kernel and TypeScript share about the objects of a DWG. The kernel imports this file too. */

/** The numbers of the signatures, such as 1015 for `AC1015`. R11 and R12 share one. */
export const R11 = 1009;
export const R13 = 1012;
export const R14 = 1014;
export const R2000 = 1015;
export const R2004 = 1018;
export const R2007 = 1021;
export const R2010 = 1024;
export const R2013 = 1027;
export const R2018 = 1032;

/** A reader of a damaged object may get this many bytes past the end of the section before it notices. */
export const SECTION_PADDING = 4096;
/** Whether a part of the objects has been unpacked is kept for chunks of 2 to this power bytes. */
export const CHUNK_BITS = 12;
/** In the table of classes, this flag is added to the `StoredType` of an entity. */
export const IS_ENTITY = 0x80;

export const enum Compression {
  None,
  R2004,
  R2007,
}

/** How an entity says who owns it. */
export const enum Space {
  Owned,
  Paper,
  Model,
}

/** How an entity gives its linetype, plot style or material. */
export const enum Source {
  ByLayer,
  ByBlock,
  Default,
  Handle,
}

/** The flags above an entity's colour index. */
export const enum ColorFlag {
  HasTransparency = 0x2000,
  HasBookColor = 0x4000,
  HasRgb = 0x8000,
}

/**
 * The f64 slots that describe the object that the kernel has opened. Positions count bits from the start of the section.
 * An object has three streams: data, strings and handles. Before R2007 the strings are among the data.
 */
export const enum Head {
  Handle,
  Type,
  Position,
  DataEnd,
  /** This is -1 if the strings are among the data. */
  StringPosition,
  StringEnd,
  HandlePosition,
  End,
  Dictionary,
  /** Where its extended data starts, or 0. */
  ExtendedData,
  GraphicsStart,
  /** In bytes. */
  GraphicsSize,
  /** It has a record in the data storage. */
  HasStoredData,
  // Only an entity has the rest. They are as the file stores them.
  Layer,
  Color,
  /** The handle of a book colour, or else a packed colour, as the flags of `Color` say. */
  OtherColor,
  Transparency,
  LinetypeSource,
  Linetype,
  LinetypeScale,
  PlotStyleSource,
  PlotStyle,
  Lineweight,
  IsInvisible,
  Size,
}
