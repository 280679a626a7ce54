/** The bytes of an input with its file name. A File does the same, but copies them when it is made and when it is read. */
export class NamedBytes extends Uint8Array<ArrayBufferLike> {
  name = '';

  /** It shares the memory of `bytes`. */
  static over(bytes: Uint8Array, name: string): NamedBytes {
    return Object.assign(new NamedBytes(bytes.buffer, bytes.byteOffset, bytes.length), { name });
  }
}
