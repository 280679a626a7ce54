import { BIGFONT, SHAPES, UNIFONT } from '../../../kernel/shape-layout.js';
import type { ShapeSource } from '../../../kernel/shape.js';

export type ShapeFileKind = 'shapes' | 'unifont' | 'bigfont';

/** The first and last of a range of bytes that start a two-byte code. */
export type LeadRange = readonly [first: number, last: number];

/** Where a record lies. It holds the shape's name, a zero, and the shape's bytes. */
export type Span = readonly [start: number, end: number];

const DIALECTS = { shapes: SHAPES, unifont: UNIFONT, bigfont: BIGFONT };
const DUAL_ORIENTATION = 2;
const UNIFONT_OF_SHAPES = 2;

/** The content of an SHX file. Shape 0, if there is one, makes it a font and gives its measures. */
export class ShapeFile implements ShapeSource {
  readonly dialect: number;
  readonly isFont: boolean;
  readonly cellWidth: number;
  readonly cellHeight: number;
  /** In capital heights. */
  readonly descent: number;
  readonly allowsVertical: boolean;
  private numbers: Map<string, number> | undefined = undefined;

  constructor(
    readonly kind: ShapeFileKind,
    private readonly data: Uint8Array,
    private readonly records: ReadonlyMap<number, Span>,
    readonly leadRanges: readonly LeadRange[],
    /** Whether some records lie beyond the end of the file. */
    readonly truncated: boolean,
  ) {
    const header = this.bytesOf(0);
    const [above = 0, below = 0, modes = 0, fourth = 0] = header ?? [];
    this.dialect = DIALECTS[kind];
    this.isFont = header !== undefined && !(kind === 'unifont' && fourth === UNIFONT_OF_SHAPES);
    this.cellHeight = (this.isFont && (above || below)) || 1;
    this.cellWidth = (kind === 'bigfont' && fourth) || this.cellHeight;
    this.descent = this.isFont && above ? below / above : 0;
    this.allowsVertical = modes === DUAL_ORIENTATION;
  }

  /** In ascending order, without the font's header. */
  list(): number[] {
    return [...this.records.keys()].filter((number) => number > 0).sort((a, b) => a - b);
  }

  has(shape: number): boolean {
    return shape > 0 && this.records.has(shape);
  }

  bytesOf(shape: number): Uint8Array | undefined {
    const record = this.recordOf(shape);
    return record?.subarray(record.indexOf(0) + 1);
  }

  nameOf(shape: number): string {
    const record = this.recordOf(shape);
    return record ? String.fromCharCode(...record.subarray(0, Math.min(Math.max(record.indexOf(0), 0), 255))) : '';
  }

  numberOf(name: string): number | undefined {
    this.numbers ??= new Map(this.list().map((number) => [this.nameOf(number).trim().toUpperCase(), number]));
    return this.numbers.get(name.toUpperCase());
  }

  private recordOf(shape: number): Uint8Array | undefined {
    const span = this.records.get(shape);
    return span && this.data.subarray(span[0], span[1]);
  }
}
