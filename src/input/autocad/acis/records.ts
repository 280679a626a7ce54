/** ACIS data as records, the same for its text form (SAT) and its binary one (SAB). */
import { DamageError } from '../../../base/damage.js';

/** Points and vectors are three numbers. True is `reversed`, `double` or a finite bound. */
export type Value = number | boolean | string | Subtype;

/** What stands between a pair of braces: its kind, and then its values. */
export interface Subtype {
  readonly values: Value[];
}

export interface AcisRecord {
  /** The last word of its name, which is its base class: `edge` for `tedge-edge`. */
  readonly kind: string;
  /** The first word: `cone` for `cone-surface`. */
  readonly name: string;
  /** The records that it points to, by number; -1 is none. Those that every record starts with are left out. */
  readonly links: number[];
  readonly values: Value[];
}

/** From this version on, each record has an identifier and one more pointer. */
const WITH_IDENTIFIERS = 700;
const MAX_DEPTH = 64;

export class RecordBuilder {
  readonly records: AcisRecord[] = [];
  /** `ref n` means the n-th of these. */
  private readonly subtypes: Subtype[] = [];
  private readonly open: Value[][] = [];
  private record: AcisRecord | undefined;

  constructor(private readonly version: number) {}

  get inRecord(): boolean {
    return this.record !== undefined;
  }

  /** False for the mark that ends the data, or that starts its history. */
  begin(name: string): boolean {
    if (/^(End|Begin)-of-/.test(name)) return false;
    const words = name.split('-');
    this.record = { kind: words[words.length - 1], name: words[0], links: [], values: [] };
    this.open.length = 0;
    this.open.push(this.record.values);
    return true;
  }

  add(value: Value): void {
    this.open.at(-1)?.push(value);
  }

  link(record: number): void {
    if (this.open.length === 1) this.record?.links.push(record);
  }

  openBrace(): void {
    if (this.open.length > MAX_DEPTH) throw new DamageError('braces are nested too deep');
    const subtype: Subtype = { values: [] };
    this.subtypes.push(subtype);
    this.add(subtype);
    this.open.push(subtype.values);
  }

  closeBrace(): void {
    if (this.open.length < 2) return;
    const [kind, index] = this.open.pop()!;
    if (kind !== 'ref') return;
    this.subtypes.pop();
    const outer = this.open[this.open.length - 1];
    outer[outer.length - 1] = this.subtypes[index as number] ?? { values: [] };
  }

  end(): void {
    const { record } = this;
    if (!record) return;
    const isNew = this.version >= WITH_IDENTIFIERS;
    record.links.splice(0, isNew ? 2 : 1);
    if (isNew) record.values.shift();
    this.records.push(record);
    this.record = undefined;
    this.open.length = 0;
  }
}
