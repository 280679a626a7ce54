/** The views that every model has. They have no size, so they show all there is. */
import { ORIGIN, type Vec3 } from '../../base/geometry/vector.js';
import type { View } from './model/plot.js';

/** Towards the eye. North is the y axis. */
const DIRECTIONS: Readonly<Record<string, readonly [x: number, y: number, z: number]>> = {
  top: [0, 0, 1],
  bottom: [0, 0, -1],
  front: [0, -1, 0],
  back: [0, 1, 0],
  right: [1, 0, 0],
  left: [-1, 0, 0],
  iso: [1, -1, 1],
  se: [1, -1, 1],
  sw: [-1, -1, 1],
  ne: [1, 1, 1],
  nw: [-1, 1, 1],
};

export function viewFrom(name: string, direction: Vec3, twist = 0): View {
  return {
    name,
    direction,
    twist,
    target: ORIGIN,
    center: ORIGIN,
    width: 0,
    height: 0,
    lensLength: 0,
    shade: 'wireframe',
    paper: false,
  };
}

export const STANDARD_VIEWS: ReadonlyMap<string, View> = new Map(
  Object.entries(DIRECTIONS).map(([name, [x, y, z]]) => [name, viewFrom(name, { x, y, z })]),
);

/** A corner may be spelt as AutoCAD has it: `SW Isometric` or `swiso`. */
export function standardView(name: string): View | undefined {
  return STANDARD_VIEWS.get(name.toLowerCase().replace(/^(?:iso[- ]?)?([ns][ew])[- ]?(?:iso(?:metric)?)?$/, '$1'));
}
