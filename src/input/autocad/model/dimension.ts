/** What a dimension is made from when it has no block. Angles are in radians. */
import type { Vec3 } from '../../../base/geometry/vector.js';
import { COLOR_BY_BLOCK } from '../../../scene/aci.js';
import { BY_BLOCK } from './traits.js';

export interface DimensionDefinition {
  readonly geometry: DimensionGeometry;
  /** With the entity's overrides applied. */
  readonly style: DimensionStyle;
  /** Empty or `<>` stands for the measurement; one space for no text. */
  readonly text: string;
  /** The middle of the text, OCS [11]; undefined if the file gives none. */
  readonly textPosition: Vec3 | undefined;
  /** The user put the text there. */
  readonly textMoved: boolean;
  /** [53]; 0 leaves the direction to the style. */
  readonly textRotation: number;
  /** [51]: the negative of the angle of the x axis that counts as horizontal. */
  readonly horizontalDirection: number;
  /** As the writing program measured it [42]; undefined if it stored none. */
  readonly measurement: number | undefined;
  readonly flipFirstArrow: boolean;
  readonly flipSecondArrow: boolean;
}

/** Points are WCS unless marked. */
export type DimensionGeometry =
  | {
      readonly kind: 'linear' | 'aligned';
      /** The origins of the extension lines. */
      readonly first: Vec3;
      readonly second: Vec3;
      readonly onLine: Vec3;
      /** Of the dimension line, for `linear`. */
      readonly rotation: number;
      /** Of the extension lines, from the dimension line; 0 for a right angle. */
      readonly oblique: number;
    }
  | {
      readonly kind: 'angle-of-lines';
      readonly first: readonly [Vec3, Vec3];
      readonly second: readonly [Vec3, Vec3];
      /** OCS. */
      readonly onArc: Vec3;
    }
  | {
      readonly kind: 'angle-of-points' | 'arc-length';
      readonly center: Vec3;
      readonly first: Vec3;
      readonly second: Vec3;
      readonly onArc: Vec3;
    }
  | { readonly kind: 'radius'; readonly center: Vec3; readonly onCurve: Vec3; readonly leaderLength: number }
  | { readonly kind: 'diameter'; readonly opposite: Vec3; readonly onCurve: Vec3; readonly leaderLength: number }
  | {
      readonly kind: 'jogged-radius';
      readonly center: Vec3;
      readonly onCurve: Vec3;
      readonly shownCenter: Vec3;
      readonly jog: Vec3;
    }
  | {
      readonly kind: 'ordinate';
      readonly axis: 'x' | 'y';
      readonly origin: Vec3;
      readonly feature: Vec3;
      readonly leaderEnd: Vec3;
    };

/**
 * AutoCAD's dimension variables, without their prefix DIM, at the values that hold where a style says nothing.
 * Switches are 0 or 1. Blocks, linetypes and the text style are names; an empty one means the default.
 * Until R14, the names of the standard arrowheads lack their leading underscore.
 */
export const DEFAULT_DIMENSION_STYLE = {
  name: 'Standard',
  adec: 0,
  alt: 0,
  altd: 2,
  altf: 25.4,
  altrnd: 0,
  alttd: 2,
  alttz: 0,
  altu: 2,
  altz: 0,
  apost: '',
  arcsym: 0,
  asz: 0.18,
  atfit: 3,
  aunit: 0,
  azin: 0,
  blk: '',
  blk1: '',
  blk2: '',
  cen: 0.09,
  clrd: COLOR_BY_BLOCK,
  clre: COLOR_BY_BLOCK,
  clrt: COLOR_BY_BLOCK,
  dec: 4,
  dle: 0,
  dli: 0.38,
  /** A character code. */
  dsep: 46,
  exe: 0.18,
  exo: 0.0625,
  frac: 0,
  fxl: 1,
  fxlon: 0,
  gap: 0.09,
  jogang: Math.PI / 4,
  just: 0,
  ldrblk: '',
  lfac: 1,
  lim: 0,
  ltex1: '',
  ltex2: '',
  ltype: '',
  lunit: 2,
  lwd: BY_BLOCK,
  lwe: BY_BLOCK,
  post: '',
  rnd: 0,
  sah: 0,
  scale: 1,
  sd1: 0,
  sd2: 0,
  se1: 0,
  se2: 0,
  soxd: 0,
  tad: 0,
  tdec: 4,
  tfac: 1,
  tfill: 0,
  tfillclr: COLOR_BY_BLOCK,
  tih: 1,
  tix: 0,
  tm: 0,
  tmove: 0,
  tofl: 0,
  toh: 1,
  tol: 0,
  tolj: 1,
  tp: 0,
  tsz: 0,
  tvp: 0,
  txsty: '',
  txt: 0.18,
  txtdirection: 0,
  tzin: 0,
  upt: 0,
  zin: 0,
};

export type DimensionStyle = Readonly<typeof DEFAULT_DIMENSION_STYLE>;
