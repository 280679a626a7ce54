/** The pieces of a file that are ready to go out. Small ones are joined, since each costs an array here and a write later. */

const JOINED_SIZE = 1 << 15;
/** A longer piece stays as it is. */
const MAX_SMALL = 1 << 12;

const encoder = new TextEncoder();

export class PieceList {
  private readonly pieces: Uint8Array[] = [];
  private joined = new Uint8Array(0);
  private used = 0;

  /** Text is written as UTF-8. Returns the number of bytes. */
  add(piece: string | Uint8Array): number {
    if (piece.length > MAX_SMALL) {
      const bytes = typeof piece === 'string' ? encoder.encode(piece) : piece;
      this.endJoined();
      this.pieces.push(bytes);
      return bytes.length;
    }
    if (this.used + 3 * piece.length > this.joined.length) {
      this.endJoined();
      if (this.joined.length === 0) this.joined = new Uint8Array(JOINED_SIZE);
    }
    let size = piece.length;
    if (typeof piece === 'string') size = this.write(piece);
    else this.joined.set(piece, this.used);
    this.used += size;
    return size;
  }

  /** What has been added since the last call. */
  take(): Uint8Array[] {
    this.endJoined();
    return this.pieces.splice(0);
  }

  /** For a short text, this loop is faster than a call of the encoder. */
  private write(text: string): number {
    const { joined, used } = this;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code > 0x7f) return encoder.encodeInto(text, joined.subarray(used)).written;
      joined[used + i] = code;
    }
    return text.length;
  }

  private endJoined(): void {
    if (this.used > 0) this.pieces.push(this.joined.slice(0, this.used));
    this.used = 0;
  }
}
