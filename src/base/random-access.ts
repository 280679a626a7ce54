/** A file of which any part can be read at once, be it in memory or on disk. */
export interface RandomAccess {
  readonly size: number;
  /** Gives fewer bytes if the file ends first. They must not be changed. */
  read(start: number, length: number): Uint8Array;
}

export interface OpenFile extends RandomAccess {
  close(): void;
}

export function inMemory(bytes: Uint8Array): RandomAccess {
  return { size: bytes.length, read: (start, length) => bytes.subarray(start, start + length) };
}
