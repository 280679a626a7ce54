/** What `assembly/drawing.ts` offers and what it asks for. Addresses are bytes, and may come back as negative i32. */
import type { Compression, Space } from './dwg-layout.js';
import type { Kind, StoredType } from './entity-layout.js';

/** A boolean that the kernel returns or passes is 0 or 1. */
type Bit = number;

/** A member is an entity of a block: the index of an object in a DWG's map, or the number of a DXF's record. */
export interface DrawingExports {
  readonly memory: WebAssembly.Memory;
  /** The addresses of the section of objects, of the `Head` of the open object, of the record and of the `Progress`. */
  readonly OBJECTS: { readonly value: number };
  readonly HEAD: { readonly value: number };
  readonly RECORD: { readonly value: number };
  readonly PROGRESS: { readonly value: number };
  /** The address of the matrix that `drawGivenText` and `drawGivenMText` take. */
  readonly PLANE: { readonly value: number };
  /** Forgets the drawing, and frees all that was allocated. */
  reset(isDwg: boolean): void;
  allocate(size: number): number;
  allocateZeroed(size: number): number;
  /** The address after all that is in use. */
  mark(): number;

  // DWG. The files in assembly/dwg/ document these.
  reservePage(size: number): number;
  unpackPage(
    words: number,
    wordSize: number,
    packedSize: number,
    compression: Compression,
    target: number,
    size: number,
  ): number;
  reserveSection(version: number, size: number, capacity: number): number;
  reserveClasses(count: number): number;
  alignBytes(source: number, firstBit: number, count: number): number;
  /** Returns the number of objects. */
  readObjectMap(section: number, size: number): number;
  /** This must follow the three calls above, before any object is opened. */
  startObjects(): void;
  /** The result is -1 if there is no such object, and so is that of `typeOfObject` if it cannot be found. */
  indexOfObject(handle: number): number;
  handleOfObject(index: number): number;
  typeOfObject(index: number): number;
  /** Fills `HEAD`, unless the object is damaged. */
  openAndDescribe(index: number): Bit;
  /** The next handle in the handle stream of the open object. */
  nextReference(): number;
  reserveKey(length: number): number;
  /** The handle of a dictionary's entry with that key, or 0. The result for a damaged dictionary is its own handle. */
  findEntry(dictionary: number): number;
  addBlockRecord(handle: number): number;
  markSpace(handle: number, space: Space): number;
  blockWithHandle(handle: number): number;
  decodeBlockHeader(block: number): Bit;
  nextNamedBlock(block: number): number;
  decodeObjectAsInsert(index: number, position: number): Kind;

  // DXF. The files in assembly/dxf/ document these.
  setPairs(codes: number, values: number, count: number, bytes: number, size: number): void;
  /** Returns the address of a `StoredType` byte for each record. */
  setRecords(records: number, count: number): number;
  setDialect(lacksLineweights: boolean, hasNamedPlotStyles: boolean): void;
  nextOnPaper(first: number, end: number): number;
  defineBlock(x: number, y: number, z: number, isXref: boolean, firstSortPair: number, endSortPair: number): number;
  addRange(first: number, end: number): void;
  decodeRecordAs(index: number, type: StoredType, endPair: number): Kind;

  // Entities of either format.
  /** Fills the record. The attributes of an INSERT are left at `membersAddress`. */
  decodeEntity(member: number): Kind;
  listsAddress(): number;
  /** These two return how many members they have left at `membersAddress`. */
  listMembers(block: number, isSorted: boolean): number;
  listViewports(block: number, isSorted: boolean): number;
  membersAddress(): number;
  findMember(block: number, handle: number): number;
  /** The addresses of the UTF-16 of the string that is being set. */
  reserveCharacters(count: number): number;
  charactersAddress(): number;
  reserveRecoded(count: number): number;

  // Composing. `compose-layout.ts` names the fields of each row.
  /** Forgets all rows and all that has been composed. */
  beginPass(logsTexts: boolean): void;
  /** Each of these returns the address of a new row, whose number is the next one. */
  addSetting(): number;
  addProperties(): number;
  addFormat(): number;
  addParagraphFormat(): number;
  addLetter(): number;
  addFont(): void;
  addressOfProperties(properties: number): number;
  addressOfLetter(letter: number): number;
  /** Returns the address for the windows that the next `select` or `drawBlock` goes by. */
  reserveWindows(count: number): number;
  /** Selects the members of a block that reach into a window. */
  select(block: number, setting: number): void;
  /** Draws a block's members, or the selected ones that reach into a window, into the open group. Returns their `Uses`. */
  drawBlock(block: number, setting: number, insert: number, isAnnotation: boolean, isSelection: boolean): number;
  /** Returns the group of a block under an INSERT with these properties, or `NONE` or `CYCLE`. */
  groupOf(block: number, setting: number, insert: number, isAnnotation: boolean): number;
  /** Draws a TEXT whose record and characters the caller has filled, in the plane at `PLANE`, unless it cannot set it. */
  drawGivenText(style: number, format: number): Bit;
  /** The same for an MTEXT. `textStyle` is equal for equal styles. Returns its `Uses`, or `NONE` if it cannot set it. */
  drawGivenMText(setting: number, insert: number, properties: number, textStyle: number): number;
}

/** What the decoders ask for. The part of a reader that knows the answer to each adds it. */
export interface ReaderHost {
  /** Puts a string of the record at `reserveCharacters`. */
  decodeString(field: number): void;

  /** Unpacks a chunk of a DWG's objects, and marks it as ready. */
  loadChunk(chunk: number): void;
  /** Returns the `Application` that an APPID is, or 0. */
  applicationOf(handle: number): number;
  /** An object that is no entity cannot be read. */
  objectIsDamaged(index: number): void;

  /** Copies bytes of a DXF that is too large to be copied whole. */
  copyFromFile(offset: number, length: number, target: number): void;
  typeOfRecord(record: number): StoredType;
  /** Returns the number of the block that a pair names, or -1. */
  blockNamed(pair: number): number;
  /** Returns the `DictionaryKey`s of the dictionary whose handle is in a pair. */
  keysOfDictionary(pair: number): number;
}

/** What composing asks for. Each function down to `addPointSymbol` must first take the kernel's output. */
export interface ComposerHost {
  takeOutput(): void;
  /** Draws an entity that the kernel cannot. Returns its `Uses`. */
  drawMember(block: number, member: number, setting: number, insert: number, isAnnotation: Bit): number;
  /** Makes a group of the open items from this one on, and returns its number. */
  closeGroup(firstItem: number): number;

  /** Fills in a style of a row of properties. */
  findStyle(properties: number, isLine: Bit): void;
  /** Returns the solid style of these properties in a packed colour, with what that inherits, as `INHERITED_BITS` says. */
  recolor(setting: number, insert: number, properties: number, color: number): number;
  /** Stores a letter's glyph in the Scene, and fills in its offset. */
  addGlyph(letter: number): void;
  /** Stores the figure of points in the Scene, and returns its offset. */
  addPointSymbol(setting: number): number;
  /** Returns the number of the properties with what they inherit, as `INHERITED_BITS` says, or `NONE`. */
  resolveProperties(setting: number, insert: number, traits: number, member: number, isInsert: Bit): number;

  /** A block is composed again, as it looks different. This may end the job. */
  countRepeat(block: number, memberCount: number): void;
  /** These two return the number of the format of the text in the record. The range of characters is a font code, or empty. */
  describeTextFormat(): number;
  describeMTextFormat(start: number, end: number): number;
  /** Returns the number of the paragraph format that the `\p` code in a range of the characters makes of another. */
  describeParagraphFormat(previous: number, textHeight: number, start: number, end: number): number;
  /** Returns the number of the letter. */
  describeLetter(font: number, code: number, isRecoded: Bit): number;
  /** Puts what a font's own encoding makes of some UTF-16 at `reserveRecoded`. */
  recode(font: number, address: number, count: number): void;
  /** A text has been set between two offsets of the Scene's data. `row` is the address of its `Logged`. */
  logText(row: number, start: number, end: number): void;
}
