/** The part that all objects start with, and the part that all entities go on with. */
import { type Color, COLOR_BY_LAYER } from '../../../../scene/aci.js';
import { BY_LAYER, type Handle } from '../../model/traits.js';
import { indexedColor, lineweightAt, opacityOf, packedColor, trueColor } from '../traits.js';
import { Bits, DAMAGED } from './bits.js';
import type { ObjectClass } from './classes.js';
import { crc16 } from './crc.js';
import { type Dialect, Stream } from './stream.js';
import { R2000, R2004, R2007, R2010, R2013 } from './version.js';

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

// The flags above an entity's colour index.
const HAS_RGB = 0x8000;
const HAS_BOOK_COLOR = 0x4000;
const HAS_TRANSPARENCY = 0x2000;

export class DwgObject extends Stream {
  /** Empty if the file does not define its type. */
  name = '';
  isEntity = false;
  owner: Handle = 0;
  dictionary: Handle = 0;
  /** Where its extended data starts, or 0. */
  extendedData = 0;

  /** It has a record in the data storage. */
  hasStoredData = false;

  // Of entities only.
  space = Space.Owned;
  /** The entity that follows it in its owner; before R2004 only. */
  next: Handle = 0;
  layer: Handle = 0;
  color: Color = COLOR_BY_LAYER;
  bookColor: Handle = 0;
  opacity = BY_LAYER;
  linetypeSource = Source.ByLayer;
  linetype: Handle = 0;
  linetypeScale = 1;
  plotStyleSource = Source.ByLayer;
  plotStyle: Handle = 0;
  lineweight = BY_LAYER;
  invisible = false;
  private graphicsStart = 0;
  private graphicsSize = 0;

  private readonly start: number;
  private readonly totalEnd: number;
  private handleBits = 0;

  /** Reads as far as the type. `offset` is in bytes. */
  constructor(
    dialect: Dialect,
    view: DataView,
    private readonly offset: number,
    classes: readonly (ObjectClass | undefined)[],
  ) {
    super(dialect, view, 8 * offset, 8 * view.byteLength);
    if (!(offset >= 0 && offset + 8 < view.byteLength)) throw DAMAGED;
    let size = this.RS();
    if (size & 0x8000) size = (size & 0x7fff) | (this.RS() << 15);
    if (this.version >= R2010) {
      for (let shift = 0, byte = 0x80; byte & 0x80 && shift < 35; shift += 7) {
        byte = this.RC();
        this.handleBits |= (byte & 0x7f) << shift;
      }
    }
    this.start = this.position;
    this.totalEnd = this.end = this.start + 8 * this.fits(size, 8);
    const objectClass = classes[this.version >= R2010 ? this.OT() : this.unsignedBS()];
    if (objectClass) {
      this.name = objectClass.name;
      this.isEntity = objectClass.isEntity;
    }
  }

  /** Whether the checksum after it is right. */
  isIntact(): boolean {
    const end = this.totalEnd >>> 3;
    return end + 2 <= this.view.byteLength && crc16(this.view, this.offset, end) === this.view.getUint16(end, true);
  }

  /** Reads up to the data of its own type. */
  readCommon(handle: Handle): void {
    const { version } = this;
    if (version >= R2010) this.divide(this.end - this.handleBits);
    else if (version >= R2000) this.divide(this.start + this.RL());
    if ((this.handle = this.H(0)) !== handle) throw DAMAGED;
    const { position } = this;
    for (let size = this.unsignedBS(); size > 0; size = this.unsignedBS()) {
      this.extendedData = position;
      this.H(0);
      this.skipBytes(size);
    }
    if (this.isEntity && this.B()) {
      this.graphicsSize = version >= R2010 ? this.BLL() : this.RL();
      this.graphicsStart = this.position;
      this.skipBytes(this.graphicsSize);
    }
    if (version < R2000) this.divide(this.start + this.RL());
    if (this.isEntity) this.readEntityData();
    else this.readLinks();
  }

  hasProxyGraphics(): boolean {
    return this.graphicsSize > 0;
  }

  proxyGraphics(): Uint8Array | undefined {
    return this.hasProxyGraphics()
      ? new Bits(this.view, this.graphicsStart, this.totalEnd).bytes(this.graphicsSize)
      : undefined;
  }

  /** An attribute that embeds an MTEXT has this a second time. */
  readEntityData(): void {
    const { version } = this;
    this.space = this.BB();
    this.readLinks();
    if (version < R2000) {
      this.layer = this.reference();
      this.linetypeSource = this.B() ? Source.ByLayer : Source.Handle;
      if (this.linetypeSource === Source.Handle) this.linetype = this.reference();
    }
    if (version >= R2004) this.readColor();
    else {
      this.next = this.B() ? this.handle + 1 : this.references(2)[1];
      this.color = indexedColor(this.BS());
    }
    this.linetypeScale = this.BD();
    if (version >= R2000) this.readSources();
    this.invisible = (this.BS() & 1) !== 0;
    if (version >= R2000) this.lineweight = lineweightAt(this.RC());
  }

  private OT(): number {
    const form = this.BB();
    return form === 0 ? this.RC() : form === 1 ? this.RC() + 0x1f0 : this.RS();
  }

  private readLinks(): void {
    const reactors = this.handles.fits(this.BL(), 8);
    const hasDictionary = this.version < R2004 || !this.B();
    if (this.version >= R2013) this.hasStoredData = this.B();
    if (this.space === Space.Owned) this.owner = this.reference();
    for (let i = 0; i < reactors; i++) this.reference();
    if (hasDictionary) this.dictionary = this.reference();
  }

  private readColor(): void {
    const flags = this.unsignedBS();
    this.color = indexedColor(flags & 0x1ff);
    if (flags & HAS_BOOK_COLOR) this.bookColor = this.reference();
    else if (flags & HAS_RGB) {
      const packed = this.BL();
      this.color = packed >>> 24 ? (packedColor(packed) ?? this.color) : trueColor(packed);
    }
    if (flags & HAS_TRANSPARENCY) this.opacity = opacityOf(this.BL());
  }

  private readSources(): void {
    this.layer = this.reference();
    this.linetypeSource = this.BB();
    this.plotStyleSource = this.BB();
    if (this.linetypeSource === Source.Handle) this.linetype = this.reference();
    if (this.version >= R2007) {
      // The material, and the shadow flags.
      if (this.BB() === Source.Handle) this.reference();
      this.RC();
    }
    if (this.plotStyleSource === Source.Handle) this.plotStyle = this.reference();
    // Three visual styles.
    if (this.version >= R2010) for (let i = 0; i < 3; i++) if (this.B()) this.reference();
  }
}
