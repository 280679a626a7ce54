// How one parameter of a surface is cut into cells that are flat enough. A place counts cells from the first cut.
import { List, make, scratchList } from '../base/memory';
import { Vec3 } from '../base/vec3';
import { lastUpTo } from './nurbs';
import { setEvenCuts } from './sampling';

@unmanaged
export class Axis {
  /** Rising parameters. */
  cuts: List<f64>;
  /** The last cut is the same place as the first. */
  isPeriodic: bool;
  /** The point to which the surface shrinks at the first cut, and at the last. */
  firstPole: Vec3 | null;
  lastPole: Vec3 | null;

  get cellCount(): i32 {
    return this.cuts.length - 1;
  }

  /** In cells; 0 if it does not repeat. */
  get period(): f64 {
    return this.isPeriodic ? <f64>this.cellCount : 0;
  }

  /** From the first cut to the last, as a parameter. */
  get range(): f64 {
    return this.cuts.last - this.cuts.at(0);
  }

  /** Makes it an axis of even cells, without poles. */
  setEven(from: f64, to: f64, cellCount: i32, isPeriodic: bool): void {
    setEvenCuts(this.cuts, from, to, cellCount);
    this.isPeriodic = isPeriodic;
    this.firstPole = this.lastPole = null;
  }

  placeOf(parameter: f64): f64 {
    const cuts = this.cuts;
    const cell = lastUpTo(cuts, parameter, 0, this.cellCount - 1);
    return <f64>cell + (parameter - cuts.at(cell)) / (cuts.at(cell + 1) - cuts.at(cell));
  }

  /** A place beyond the period gives a parameter beyond it. */
  parameterAt(place: f64): f64 {
    const cuts = this.cuts;
    const turns = this.isPeriodic ? floor(place / this.period) : 0;
    const within = place - turns * this.period;
    const cell = max(0, min(this.cellCount - 1, <i32>floor(within)));
    return cuts.at(cell) + (within - <f64>cell) * (cuts.at(cell + 1) - cuts.at(cell)) + turns * this.range;
  }

  /** The pole at a cut, if there is one. */
  poleAt(cut: i32): Vec3 | null {
    return cut == 0 ? this.firstPole : cut == this.cellCount ? this.lastPole : null;
  }
}

/** Only for the top level of a module. */
export function scratchAxis(): Axis {
  const axis = make<Axis>();
  axis.cuts = scratchList<f64>();
  return axis;
}
