// Reads the values of a record or a subtype in order.
import { Damage } from '../../../src/kernel/solid-layout';
import { fail } from '../base/damage';
import { make } from '../base/memory';
import { Vec3 } from '../base/vec3';
import { indexAfter, Record, Subtype, subtypes, Value, ValueKind, values } from './records';
import { OTHER_WORD } from './words';

const NO_VALUE = make<Value>();

@unmanaged
export class Values {
  /** Indices of `values`. */
  at: i32;
  end: i32;

  openRecord(record: Record): Values {
    return this.open(record.firstValue, record.endValue);
  }

  open(at: i32, end: i32): Values {
    this.at = at;
    this.end = end;
    return this;
  }

  get hasMore(): bool {
    return this.at < this.end;
  }

  peek(): Value {
    return this.hasMore ? values.at(this.at) : NO_VALUE;
  }

  next(): Value {
    const value = this.peek();
    if (this.hasMore) this.at = indexAfter(this.at);
    return value;
  }

  /** `OTHER_WORD` if the next value is no word. */
  peekWord(): i32 {
    return this.peek().kind == ValueKind.Word ? this.peek().index : OTHER_WORD;
  }

  word(): i32 {
    const word = this.peekWord();
    this.next();
    return word;
  }

  number(): f64 {
    const value = this.peek();
    if (value.kind == ValueKind.Number && isFinite(value.number)) {
      this.at++;
      return value.number;
    }
    fail(Damage.MissingNumber);
    return 0;
  }

  vector(out: Vec3): Vec3 {
    out.x = this.number();
    out.y = this.number();
    out.z = this.number();
    return out;
  }

  keptVector(): Vec3 {
    return this.vector(make<Vec3>());
  }

  /** The oldest versions write a flag as a number. */
  flag(): bool {
    const value = this.next();
    return value.kind == ValueKind.True || (value.kind == ValueKind.Number && value.number == 1);
  }

  /** An interval is two bounds, of which a finite one has a number. */
  skipInterval(): void {
    if (this.next().kind == ValueKind.True) this.number();
    if (this.next().kind == ValueKind.True) this.number();
  }

  /** What stands in the next pair of braces. */
  subtype(): Subtype | null {
    while (this.hasMore) {
      const value = this.next();
      if (value.kind == ValueKind.Braces || value.kind == ValueKind.Reference)
        return value.index < 0 ? null : subtypes.at(value.index);
    }
    return null;
  }

  /** Goes on to the next value that is one of these words, if there is one. */
  seek(word: i32, otherWord: i32): bool {
    while (this.hasMore && this.peekWord() != word && this.peekWord() != otherWord) this.next();
    return this.hasMore;
  }
}
