// The part that all objects start with (section 20.1 of the ODA specification), and the part that all entities go on
// with (section 20.4.1). One object is open at a time.
import {
  ColorFlag,
  Head,
  IS_ENTITY,
  R2000,
  R2004,
  R2007,
  R2010,
  R2013,
  Source,
  Space,
} from '../../src/kernel/drawing/dwg-layout';
import { StoredType } from '../../src/kernel/drawing/entity-layout';
import { allocateZeroed } from '../base/arena';
import { mix } from '../base/hash-map';
import { slotsAt } from '../base/slots';
import { numberOfTraits } from '../entity/traits';
import { B, BB, BD, BL, BLL, H, OBJECTS, position, RC, RL, RS, seek, unsignedBS } from './bits';
import { crc16 } from './crc';
import { handleAt, objectCount, offsetAt } from './object-map';
import { file, loadRange } from './section';

/** `Head` in dwg-layout.ts explains most of these. */
@unmanaged
class OpenObject {
  handle: u64;
  owner: u64;
  dictionary: u64;
  /** The entity that follows it in its owner, before R2004. */
  next: u64;
  layer: u64;
  otherColor: u64;
  linetype: u64;
  plotStyle: u64;
  linetypeScale: f64;
  type: i32;
  /** Its entry in the table of classes. */
  classEntry: i32;
  start: u32;
  dataEnd: u32;
  stringPosition: u32;
  stringEnd: u32;
  handlePosition: u32;
  end: u32;
  extendedData: u32;
  graphicsStart: u32;
  graphicsSize: u32;
  hasStoredData: i32;
  space: Space;
  color: i32;
  transparency: i32;
  linetypeSource: Source;
  plotStyleSource: Source;
  lineweight: i32;
  isInvisible: i32;
}

export const OBJECT_SIZE = 152;
export const object = changetype<OpenObject>(memory.data(OBJECT_SIZE, 16));
export const HEAD = memory.data(Head.Size * 8, 8);

/** An object's two sizes and its type take no more than this. */
const HEAD_BYTES: u32 = 16;
const CRC_BYTES: u32 = 2;
const CHECKED_SAMPLES = 8;
/** The size of the handle stream, from R2010 on. */
let handleBits: u32 = 0;

export function storedType(): StoredType {
  return object.classEntry & ~IS_ENTITY;
}

export function isEntity(): bool {
  return (object.classEntry & IS_ENTITY) != 0;
}

/** Whether that many items of at least `bits` each can still follow in the data. */
export function fits(count: i32, bits: i32): bool {
  return count == 0 || (count > 0 && <u64>position + <u64>count * <u64>bits <= <u64>object.dataEnd);
}

export function handlesFit(count: i32): bool {
  return count == 0 || (count > 0 && <u64>object.handlePosition + 8 * <u64>count <= <u64>object.end);
}

export function hasOverrun(): bool {
  return position > object.dataEnd || object.handlePosition > object.end;
}

export function skipBytes(count: i32): bool {
  if (!fits(count, 8)) return false;
  seek(position + 8 * count);
  return true;
}

/** The next handle of the handle stream. */
export function reference(): u64 {
  if (object.handlePosition > object.end) return 0;
  const back = position;
  const own = object.handle;
  seek(object.handlePosition);
  const handle = inline.always(H(own));
  object.handlePosition = position;
  seek(back);
  return handle;
}

/** Reads an object as far as its type. False if it does not lie in the section. */
export function locate(index: i32): bool {
  const offset = <u32>offsetAt(index);
  if (<u64>offset + 8 >= <u64>file.size) return false;
  inline.always(loadRange(offset, offset + HEAD_BYTES));
  seek(offset << 3);
  let size = RS();
  if (size & 0x8000) size = (size & 0x7fff) | (RS() << 15);
  handleBits = 0;
  if (file.version >= R2010) {
    for (let shift = 0, byte = 0x80; byte & 0x80 && shift < 35; shift += 7) {
      byte = RC();
      handleBits |= (byte & 0x7f) << shift;
    }
  }
  if (<u64>(position >> 3) + <u64>size > <u64>file.size) return false;
  object.start = position;
  object.dataEnd = object.end = position + 8 * size;
  object.type = file.version >= R2010 ? OT() : unsignedBS();
  object.classEntry = object.type < file.classCount ? load<u8>(file.classes + object.type) : 0;
  return true;
}

function OT(): i32 {
  const form = BB();
  return form == 0 ? RC() : form == 1 ? RC() + 0x1f0 : RS();
}

/** Unpacks the object that has been located, and tells whether the checksum after it is right. */
function isIntact(index: i32): bool {
  const end = object.end >> 3;
  loadRange(offsetAt(index), end + CRC_BYTES);
  if (!file.checksCrc) return true;
  return (
    end + CRC_BYTES <= file.size && crc16(OBJECTS + offsetAt(index), OBJECTS + end) == <u32>load<u16>(OBJECTS + end)
  );
}

/** This must be called once, when the map and the classes are there. */
export function prepareObjects(): void {
  file.checked = allocateZeroed(objectCount());
  file.checksCrc = 1;
  for (let i = 0; i < min(objectCount(), CHECKED_SAMPLES); i++) if (locate(i) && isIntact(i)) return;
  file.checksCrc = 0;
}

/** Leaves the position at the data of the object's own type. False if it is damaged. */
export function openObject(index: i32): bool {
  if (index < 0 || !locate(index)) return false;
  if (!load<u8>(file.checked + index)) {
    if (!isIntact(index)) return false;
    store<u8>(file.checked + index, 1);
  }
  const version = file.version;
  object.stringPosition = u32.MAX_VALUE;
  if (version >= R2000 && !divide(version >= R2010 ? object.end - handleBits : object.start + RL())) return false;
  if ((object.handle = H(0)) != handleAt(index)) return false;
  const extendedData = position;
  object.extendedData = object.graphicsSize = 0;
  for (let size = unsignedBS(); size > 0; size = unsignedBS()) {
    object.extendedData = extendedData;
    H(0);
    if (!skipBytes(size)) return false;
  }
  if (isEntity() && B()) {
    object.graphicsSize = version >= R2010 ? <u32>min<u64>(BLL(), u32.MAX_VALUE) : RL();
    object.graphicsStart = position;
    if (!skipBytes(object.graphicsSize)) return false;
  }
  if (version < R2000 && !divide(object.start + RL())) return false;
  if (isEntity()) return readEntityData();
  object.space = Space.Owned;
  return readLinks();
}

/** Ends the data at `boundary`, where the handles start. The strings come just before it, and their size last. */
function divide(boundary: u32): bool {
  if (boundary < position || boundary > object.end) return false;
  object.handlePosition = object.dataEnd = boundary;
  if (file.version < R2007) return true;
  const back = position;
  let end = <i64>boundary - 1;
  let size: i64 = 0;
  seek(<u32>end);
  if (B()) {
    seek(<u32>(end -= 16));
    size = RS();
    if (size & 0x8000) {
      if ((end -= 16) < <i64>back) return false;
      seek(<u32>end);
      size = (size & 0x7fff) | ((<i64>RS()) << 15);
    }
  }
  object.stringEnd = <u32>end;
  object.stringPosition = object.dataEnd = <u32>(end - size);
  seek(back);
  return end - size >= <i64>back;
}

function readLinks(): bool {
  const reactors = BL();
  if (!handlesFit(reactors)) return false;
  const hasDictionary = file.version < R2004 || !B();
  object.hasStoredData = i32(file.version >= R2013 && B());
  if (object.space == Space.Owned) object.owner = reference();
  for (let i = 0; i < reactors; i++) reference();
  object.dictionary = hasDictionary ? reference() : 0;
  return true;
}

/** An attribute that embeds an MTEXT has this a second time. */
export function readEntityData(): bool {
  const version = file.version;
  object.space = BB();
  if (!readLinks()) return false;
  object.linetype = object.plotStyle = object.otherColor = 0;
  object.transparency = object.plotStyleSource = object.lineweight = 0;
  if (version < R2000) {
    object.layer = reference();
    object.linetypeSource = B() ? Source.ByLayer : Source.Handle;
    if (object.linetypeSource == Source.Handle) object.linetype = reference();
  }
  if (version < R2004) {
    object.next = object.handle + 1;
    if (!B()) {
      // The previous entity.
      reference();
      object.next = reference();
    }
  }
  object.color = unsignedBS();
  if (version >= R2004) {
    if (object.color & ColorFlag.HasBookColor) object.otherColor = reference();
    else if (object.color & ColorFlag.HasRgb) object.otherColor = <u32>BL();
    if (object.color & ColorFlag.HasTransparency) object.transparency = BL();
  }
  object.linetypeScale = BD();
  if (version >= R2000) readSources();
  object.isInvisible = unsignedBS() & 1;
  if (version >= R2000) object.lineweight = RC();
  return true;
}

function readSources(): void {
  object.layer = reference();
  object.linetypeSource = BB();
  object.plotStyleSource = BB();
  if (object.linetypeSource == Source.Handle) object.linetype = reference();
  if (file.version >= R2007) {
    // The material, and the shadow flags.
    if (BB() == Source.Handle) reference();
    RC();
  }
  if (object.plotStyleSource == Source.Handle) object.plotStyle = reference();
  // Three visual styles.
  if (file.version >= R2010) for (let i = 0; i < 3; i++) if (B()) reference();
}

export function traitsOfObject(): i32 {
  const sources = object.linetypeSource | (object.plotStyleSource << 2) | (object.isInvisible << 4);
  const small = object.color | (object.lineweight << 16) | (sources << 24);
  let hash = mix(<u64>small, (<u64>object.transparency) << 32);
  hash = mix(mix(hash, object.otherColor), reinterpret<u64>(object.linetypeScale));
  return numberOfTraits(object.layer, mix(mix(hash, object.linetype), object.plotStyle));
}

/** A handle as TypeScript has it. One that a relative form made negative stays negative. */
export function asNumber(handle: u64): f64 {
  return <f64>(<i64>handle);
}

/** Writes what is known of the open object to `HEAD`. */
export function describeObject(): void {
  const head = slotsAt(HEAD);
  head.set(Head.Handle, asNumber(object.handle));
  head.set(Head.Type, object.type);
  head.set(Head.Position, position);
  head.set(Head.DataEnd, object.dataEnd);
  head.set(Head.StringPosition, file.version < R2007 ? -1 : <f64>object.stringPosition);
  head.set(Head.StringEnd, object.stringEnd);
  head.set(Head.HandlePosition, object.handlePosition);
  head.set(Head.End, object.end);
  head.set(Head.Dictionary, asNumber(object.dictionary));
  head.set(Head.ExtendedData, object.extendedData);
  head.set(Head.GraphicsStart, object.graphicsStart);
  head.set(Head.GraphicsSize, object.graphicsSize);
  head.set(Head.HasStoredData, object.hasStoredData);
  head.set(Head.Layer, asNumber(object.layer));
  head.set(Head.Color, object.color);
  head.set(Head.OtherColor, asNumber(object.otherColor));
  head.set(Head.Transparency, object.transparency);
  head.set(Head.LinetypeSource, object.linetypeSource);
  head.set(Head.Linetype, asNumber(object.linetype));
  head.set(Head.LinetypeScale, object.linetypeScale);
  head.set(Head.PlotStyleSource, object.plotStyleSource);
  head.set(Head.PlotStyle, asNumber(object.plotStyle));
  head.set(Head.Lineweight, object.lineweight);
  head.set(Head.IsInvisible, object.isInvisible);
}
