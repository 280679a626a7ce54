/** A page's content, in which what recurs becomes a form XObject where that makes the file smaller. */
import type { PageResources } from '../../kernel/plot.js';
import { deflated, ZlibStream } from '../zlib.js';

/** Characters. A form costs an object, and Deflate shortens plain repeats too. */
const [MIN_LENGTH, MIN_SAVING] = [200, 3000];
/** Characters. Pieces are joined up to this length before they are kept. */
const PIECE = 1 << 14;

interface Part {
  readonly content: string;
  readonly box: string;
  count: number;
  form?: number;
}

export class ContentWithForms {
  private readonly pieces: (string | Part)[] = [];
  private readonly parts = new Map<string, Part>();
  private open = '';

  write(text: string): void {
    this.open += text;
    if (this.open.length > PIECE) this.flush();
  }

  /** Content that sets all the graphics state that it needs. `box` holds its ink. */
  writePart(content: string, box: string): void {
    if (content.length < MIN_LENGTH) return this.write(content);
    if (!this.parts.has(content)) this.parts.set(content, { content, box, count: 0 });
    const part = this.parts.get(content)!;
    part.count++;
    this.flush();
    this.pieces.push(part);
  }

  finish(): { bytes: Uint8Array; forms: PageResources['forms'] } {
    this.flush();
    const out = new ZlibStream();
    const forms: PageResources['forms'][number][] = [];
    for (const piece of this.pieces) {
      if (typeof piece === 'string') out.write(piece);
      else if (piece.content.length * (piece.count - 1) < MIN_SAVING) out.write(piece.content);
      else out.write(`/B${(piece.form ??= forms.push({ box: piece.box, bytes: deflated(piece.content) }) - 1)} Do `);
    }
    return { bytes: out.finish(), forms };
  }

  private flush(): void {
    this.pieces.push(this.open);
    this.open = '';
  }
}
