import { Buffer, BUFFER_SIZE } from '../base/arena';

/** The bytes of the band last encoded. */
export const output = changetype<Buffer>(memory.data(BUFFER_SIZE));

/** Makes room for `size` more bytes without adding them, and returns where they will start. */
export function roomFor(size: usize): usize {
  output.end = output.push(size);
  return output.end;
}
