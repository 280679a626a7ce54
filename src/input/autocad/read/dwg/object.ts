/** An object that the kernel has opened, for the fields of its own type to be read here. */
import { Head } from '../../../../kernel/drawing/dwg-layout.js';
import type { Slots } from '../../../../kernel/drawing/slots.js';
import type { Handle } from '../../model/traits.js';
import { Bits, type ByteSource } from './bits.js';
import { type Dialect, Stream } from './stream.js';

export class DwgObject extends Stream {
  readonly dictionary: Handle;
  /** Where its extended data starts, or 0. */
  readonly extendedData: number;
  /** It has a record in the data storage. */
  readonly hasStoredData: boolean;
  private readonly graphicsStart: number;
  private readonly graphicsSize: number;

  /** `name` is empty if the file does not define its type. */
  constructor(
    dialect: Dialect,
    source: ByteSource,
    head: Slots,
    readonly name: string,
    readonly isEntity: boolean,
  ) {
    super(dialect, source, head.number(Head.Position), head.number(Head.DataEnd));
    this.handle = head.number(Head.Handle);
    this.handles = new Bits(source, head.number(Head.HandlePosition), head.number(Head.End));
    const strings = head.number(Head.StringPosition);
    if (strings >= 0) this.strings = new Bits(source, strings, head.number(Head.StringEnd));
    this.dictionary = head.number(Head.Dictionary);
    this.extendedData = head.number(Head.ExtendedData);
    this.hasStoredData = head.flag(Head.HasStoredData);
    this.graphicsStart = head.number(Head.GraphicsStart);
    this.graphicsSize = head.number(Head.GraphicsSize);
  }

  hasProxyGraphics(): boolean {
    return this.graphicsSize > 0;
  }

  proxyGraphics(): Uint8Array | undefined {
    return this.hasProxyGraphics()
      ? new Bits(this.source, this.graphicsStart, this.handles.end).bytes(this.graphicsSize)
      : undefined;
  }
}
