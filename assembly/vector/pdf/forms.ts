// The parts of a page's content that recur. Each becomes a form XObject where that makes the file smaller.
import { BUFFER_SIZE } from '../../base/arena';
import { ABSENT, HASH_MAP_SIZE, HashMap } from '../../base/hash-map';
import { List } from '../../base/list';
import { addForm } from '../host';
import { hashSince, put, putInteger, text } from '../writer';
import { addToStream, beginStream, compress, endStream } from '../zlib';

/** In bytes. A form costs an object, and Deflate shortens plain repeats too. */
const MIN_LENGTH: usize = 200;
const MIN_SAVING: u64 = 3000;

@unmanaged
class Part {
  /** The box around its ink. */
  low: v128;
  high: v128;
  /** The range of the text that stands for it: its content, or at last the operator that draws its form. */
  start: usize;
  end: usize;
  count: i32;
}

/** A range of the text that a part takes the place of. It is empty but for the part's first use. */
@unmanaged
class Use {
  start: usize;
  end: usize;
  part: i32;
}

const knownParts = changetype<List<Part>>(memory.data(BUFFER_SIZE));
const uses = changetype<List<Use>>(memory.data(BUFFER_SIZE));
const partsByContent = changetype<HashMap>(memory.data(HASH_MAP_SIZE));

export function forgetParts(): void {
  partsByContent.forget();
}

/** What has been written since `start` is content that sets all the graphics state that it needs. The box holds its ink. */
export function endPart(start: usize, low: v128, high: v128): void {
  const length = text.size - start;
  if (length < MIN_LENGTH) return;
  const hash = hashSince(start);
  let number = partsByContent.get(hash, length);
  if (number == ABSENT) {
    number = partsByContent.set(hash, length, knownParts.length);
    const part = knownParts.add();
    part.low = low;
    part.high = high;
    part.start = start;
    part.end = text.size;
    part.count = 0;
  } else text.truncate(start);
  knownParts.at(number).count++;
  const use = uses.add();
  use.start = start;
  use.end = text.size;
  use.part = number;
}

/** Compresses the forms, and then the content. Returns the offset of the content's stream, which ends the output. */
export function compressContent(): usize {
  const end = text.size;
  for (let i = 0; i < knownParts.length; i++) {
    const part = knownParts.at(i);
    if (<u64>(part.end - part.start) * (part.count - 1) >= MIN_SAVING) makeForm(part);
  }
  const stream = beginStream();
  let done: usize = 0;
  for (let i = 0; i < uses.length; i++) {
    const use = uses.at(i);
    addToStream(done, use.start);
    addToStream(knownParts.at(use.part).start, knownParts.at(use.part).end);
    done = use.end;
  }
  addToStream(done, end);
  endStream();
  return stream;
}

function makeForm(part: Part): void {
  const number = addForm(compress(part.start, part.end), changetype<usize>(part));
  part.start = text.size;
  put('/B');
  putInteger(number);
  put(' Do ');
  part.end = text.size;
}
