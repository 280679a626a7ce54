/** Finds the UserUnit of a page, with which a PDF exceeds 200 inches. PDFium neither applies nor reports it. */
import { unlessDamaged } from '../../base/damage.js';
import { checkUnpackedSize, type Limits } from '../../base/limits.js';
import { unzlib } from '../../base/unzlib.js';
import { type Dictionary, PdfLexer, type Value } from './pdf-syntax.js';

/** Points for each unit of a page. `pageNumber` counts from 1. Unlike the page's boxes, it is not inherited. */
export function userUnitOf(file: Uint8Array, pageNumber: number, limits: Limits): number {
  const objects = new PdfObjects(file, limits);
  const pending = [objects.entry(objects.catalog, '/Pages')];
  const visited = new Set<Value>();
  let count = 0;
  while (pending.length > 0) {
    const node = pending.pop();
    if (!(node instanceof Map)) continue;
    const kids = objects.entry(node, '/Kids');
    if (Array.isArray(kids)) {
      if (!visited.has(kids)) for (let i = kids.length - 1; i >= 0; i--) pending.push(objects.resolve(kids[i]));
      visited.add(kids);
    } else if (++count === pageNumber) {
      const unit = objects.entry(node, '/UserUnit');
      return typeof unit === 'number' && unit > 0 && unit < Infinity ? unit : 1;
    }
  }
  return 1;
}

/**
 * The objects of a file, found by reading it from start to end. That needs no cross-reference table, which is often
 * wrong. An update appends its objects, so the last one with a number counts.
 */
class PdfObjects {
  catalog: Value | undefined;
  /** Each is read when it is first asked for. */
  private readonly unread = new Map<number, PdfLexer>();
  private readonly read = new Map<number, Value | undefined>();
  private unpackedSize = 0;

  constructor(
    file: Uint8Array,
    private readonly limits: Limits,
  ) {
    const lexer = new PdfLexer(file);
    let previous: Value | undefined;
    let beforePrevious: Value | undefined;
    for (let value; (value = lexer.value()) !== undefined; beforePrevious = previous, previous = value) {
      if (value === 'obj' && typeof beforePrevious === 'number') {
        this.unread.set(beforePrevious, new PdfLexer(file, lexer.position));
      } else if (value === 'stream' && previous instanceof Map) {
        const data = lexer.stream(previous.get('/Length'));
        if (previous.get('/Type') === '/ObjStm') this.addObjectStream(previous, data);
      } else if (value instanceof Map && (previous === 'trailer' || value.get('/Type') === '/XRef')) {
        this.catalog = value.get('/Root') ?? this.catalog;
      }
    }
  }

  /** Follows a reference. Any other value is returned as it is. */
  resolve(value: Value | undefined): Value | undefined {
    if (typeof value !== 'object' || value === null || !('objectNumber' in value)) return value;
    const { objectNumber } = value;
    if (!this.read.has(objectNumber)) this.read.set(objectNumber, this.unread.get(objectNumber)?.value());
    return this.read.get(objectNumber);
  }

  entry(dictionary: Value | undefined, key: string): Value | undefined {
    const resolved = this.resolve(dictionary);
    return resolved instanceof Map ? this.resolve(resolved.get(key)) : undefined;
  }

  /** Its content starts with the number and the offset of each object. One that is encrypted cannot be unpacked. */
  private addObjectStream(dictionary: Dictionary, data: Uint8Array): void {
    const count = (size: number): void => checkUnpackedSize(this.limits, (this.unpackedSize += size));
    const content = dictionary.has('/Filter') ? unlessDamaged(() => unzlib(data, count).content) : data;
    const first = dictionary.get('/First');
    if (!content || typeof first !== 'number') return;
    const index = new PdfLexer(content.subarray(0, first));
    const numbers: number[] = [];
    for (let value; typeof (value = index.value()) === 'number';) numbers.push(value);
    for (let i = 0; i + 1 < numbers.length; i += 2) {
      const start = first + numbers[i + 1];
      const end = first + (numbers[i + 3] ?? Infinity);
      // Objects that overlapped would be read many times over.
      if (!(start >= first && end >= start)) return;
      this.unread.set(numbers[i], new PdfLexer(content.subarray(start, end)));
    }
  }
}
