/**
 * Copies an object's fields into DXF's groups, from which the same code as for DXF builds the model. The fields
 * are listed as in the ODA specification, by bit code and group code: `'BD 40 41, 3BD 10, BS'`. A bit code without
 * a group code is skipped, `BD*3` three times over. A header variable has its name in place of a code.
 */
import { RADIANS_PER_DEGREE, type Vec2 } from '../../../../base/geometry/vector.js';
import { TRUE_COLOR } from '../../../../scene/aci.js';
import type { Handle } from '../../model/traits.js';
import { Groups } from '../groups/groups.js';
import { PairList } from '../groups/pairs.js';
import { packedColor } from '../traits.js';
import type { Stream } from './stream.js';

export type NameOf = (handle: Handle) => string;
type Value = number | string | Vec2;

const BIT_CODES: Readonly<Record<string, (from: Stream, nameOf: NameOf) => Value>> = {
  B: (from) => Number(from.B()),
  BS: (from) => from.BS(),
  BL: (from) => from.BL(),
  BLL: (from) => from.BLL(),
  BD: (from) => from.BD(),
  RC: (from) => from.RC(),
  RL: (from) => from.RL(),
  RD: (from) => from.RD(),
  '2RD': (from) => from.RD2(),
  '2BD': (from) => from.BD2(),
  '3BD': (from) => from.BD3(),
  TV: (from) => from.TV(),
  CMC: (from) => from.CMC(),
  H: (from) => from.reference(),
  // These are not the specification's.
  /** A TV that is drawn. */
  TEXT: (from) => from.text(),
  /** A BD that DXF has in degrees. */
  ANGLE: (from) => from.BD() / RADIANS_PER_DEGREE,
  /** An H that DXF has as the name of its record. */
  NAME: (from, nameOf) => nameOf(from.reference()),
  /** A CMC, as the model's colour. */
  COLOR: (from) => packedColor(from.CMC()) ?? 0,
};

/** The group codes of header variables; 70 for the rest. */
const VARIABLE_CODES: Readonly<Record<string, number | undefined>> = { BD: 40, '2RD': 10, '3BD': 10, H: 390 };
const VARIABLE_NAME = 9;
const SKIP = -1;

interface Field {
  readonly read: (from: Stream, nameOf: NameOf) => Value;
  readonly code: number;
  readonly variable: string | undefined;
}

const parsed = new Map<string, readonly Field[]>();

function parse(list: string): Field[] {
  return list.split(',').flatMap((item) => {
    const [head, ...codes] = item.trim().split(' ');
    const [type, times = 1] = head.split('*');
    const read = BIT_CODES[type];
    if (codes.length === 0) return Array<Field>(Number(times)).fill({ read, code: SKIP, variable: undefined });
    return codes.map((code) =>
      code[0] === '$'
        ? { read, code: VARIABLE_CODES[type] ?? 70, variable: code }
        : { read, code: Number(code), variable: undefined },
    );
  });
}

export class Transcript<From extends Stream = Stream> extends PairList {
  readonly version: number;

  constructor(
    readonly from: From,
    readonly nameOf: NameOf,
  ) {
    super();
    this.version = from.version;
  }

  copy(list: string): void {
    let fields = parsed.get(list);
    if (!fields) parsed.set(list, (fields = parse(list)));
    for (const { read, code, variable } of fields) {
      const value = read(this.from, this.nameOf);
      if (variable) this.add(VARIABLE_NAME, variable);
      if (code === SKIP) continue;
      if (typeof value === 'object') this.addPoint(code, value);
      else this.add(code, value);
    }
  }

  /** Copies if the file is of this version or a later one. */
  since(version: number, list: string): void {
    if (this.version >= version) this.copy(list);
  }

  before(version: number, list: string): void {
    if (this.version < version) this.copy(list);
  }

  /** Each round must read from the data stream or the handles, so that a false count runs into their end. */
  repeat(count: number, fields: string | (() => void)): void {
    for (let i = 0; i < count; i++) {
      if (typeof fields === 'string') this.copy(fields);
      else fields();
      this.from.checkEnd();
    }
  }

  /** Copies a CMC to [62] and, for a true colour, [420]. */
  copyColor(sign = 1): void {
    const color = packedColor(this.from.CMC()) ?? 0;
    this.add(62, sign * (color & TRUE_COLOR ? 7 : color));
    if (color & TRUE_COLOR) this.add(420, color & 0xffffff);
  }

  groups(): Groups {
    return new Groups(this);
  }
}
