// A box around a linear or an aligned dimension, as src/input/autocad/compose/reach.ts makes it. With that, one that no
// viewport shows is never decoded.
import { BOXED, DIMENSION_ROOM, GENERAL } from '../../src/kernel/run-layout';
import { add, subtract, xOf, yOf } from '../base/vector';
import { BD, BS, position, RC, seek } from './bits';
import { R2007, R2010, version } from './head';
import { high, low, putPoint } from './path';
import { facing, levelPoint, rawPoint } from './shapes';

export function isStraightDimension(type: i32): bool {
  return type == 0x15 || type == 0x16;
}

export function boxDimension(): i32 {
  if (version >= R2010) RC();
  if (facing() != 1) return GENERAL;
  putPoint(rawPoint());
  // The elevation, the flags and a text of its own; two angles, and how its block is placed.
  BD();
  RC();
  if (version < R2007 && BS() > 0) return GENERAL;
  for (let i = 0; i < 6; i++) BD();
  // How its text is attached and spaced, its measurement, and how its arrows are turned.
  BS();
  BS();
  BD();
  BD();
  if (version >= R2007) seek(position + 3);
  if (v128.any_true(rawPoint())) return GENERAL;
  for (let i = 0; i < 3; i++) putPoint(levelPoint());
  const size = subtract(high, low);
  const margin = f64x2.splat(DIMENSION_ROOM * (xOf(size) + yOf(size)));
  const corner = add(high, margin);
  putPoint(subtract(low, margin));
  putPoint(corner);
  return BOXED;
}
