/** The characters of one text, as the vector kernel takes them: a row of `CharacterField`s for each. */
import { CharacterField } from '../../kernel/vector-layout.js';

export class CharacterRows {
  count = 0;
  private values = new Int32Array(256 * CharacterField.Size);

  add(code: number, index: number, mirrored: number, placement: number, flags: number): void {
    const row = CharacterField.Size * this.count++;
    if (row === this.values.length) this.grow();
    const { values } = this;
    values[row + CharacterField.Code] = code;
    values[row + CharacterField.Index] = index;
    values[row + CharacterField.Mirrored] = mirrored;
    values[row + CharacterField.Placement] = placement;
    values[row + CharacterField.Flags] = flags;
  }

  view(): Int32Array {
    return this.values.subarray(0, CharacterField.Size * this.count);
  }

  private grow(): void {
    const values = new Int32Array(2 * this.values.length);
    values.set(this.values);
    this.values = values;
  }
}
