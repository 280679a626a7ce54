// An SVG is not written in the order of its shapes. So its parts first go to the text as they come, and are put together at the end.
import { create } from '../page';
import { putAgain, text } from '../writer';

@unmanaged
class Piece {
  start: usize;
  end: usize;
  next: Piece | null;
}

/** Ranges of the text that belong after each other. */
@unmanaged
export class Pieces {
  private first: Piece | null;
  private last: Piece | null;
  /** In bytes. */
  size: usize;

  /** Takes what has been written since an offset. */
  addSince(start: usize): void {
    let last = this.last;
    if (!last || last.end != start) {
      const added = create<Piece>();
      added.start = start;
      if (last) last.next = added;
      else this.first = added;
      this.last = last = added;
    }
    last.end = text.size;
    this.size += text.size - start;
  }

  putAll(): void {
    let piece = this.first;
    while (piece) {
      putAgain(piece.start, piece.end);
      piece = piece.next;
    }
  }
}
