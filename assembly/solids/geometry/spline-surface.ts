// A NURBS surface, on which points are found by Newton's method.
import { List, make, scratchList, scratchTable, Table } from '../base/memory';
import { Pair, Vec3, Z_AXIS } from '../base/vec3';
import { Axis, scratchAxis } from './axis';
import { makeSpline, Spline } from './curve';
import { Basis, Net, Pole, splinePoint } from './nurbs';
import { evenCut, setEvenCuts, setSplineCuts } from './sampling';
import { Surface, SurfaceKind } from './surface-kinds';

/** Its shape is probed along the curves that cut it into this many strips. */
const STRIPS = 4;
const MAX_CUTS = 1024;
const MAX_NEWTON_STEPS = 12;
const MAX_SAMPLES = 20_000;
/** Of its size: points this close are one. */
const SAME: f64 = 1e-6;

const poles = scratchTable<Pole>();
const probes = scratchList<Spline>();
const breaks = scratchList<f64>();
const here = make<Vec3>();
const there = make<Vec3>();
const alongU = make<Vec3>();
const alongV = make<Vec3>();
const fresh = make<Pair>();
const sampleU = scratchAxis();
const sampleV = scratchAxis();
const samples = scratchTable<Sample>();

/** A point of the surface from which Newton's method may start. */
@unmanaged
class Sample extends Vec3 {
  u: f64;
  v: f64;
}

/** What is known of the surface along one of its parameters. */
@unmanaged
class Direction {
  basis: Basis;
  /** Curves along this parameter, spread over the other. */
  probes: List<Spline>;
  isPeriodic: bool;
  firstPole: Vec3 | null;
  lastPole: Vec3 | null;

  get isClosed(): bool {
    return this.isPeriodic || this.firstPole != null || this.lastPole != null;
  }

  /** An open surface counts as half a turn. */
  get turn(): f64 {
    return (this.isPeriodic ? 1 : 2) * (this.basis.high - this.basis.low);
  }

  /** Points that are no more than `gap` apart count as one. */
  findClosure(gap: f64): void {
    this.isPeriodic = true;
    for (let i = 0; i < this.probes.length && this.isPeriodic; i++) {
      const probe = this.probes.at(i);
      this.isPeriodic = probe.pointAt(here, this.basis.low).distanceTo(probe.pointAt(there, this.basis.high)) <= gap;
    }
    this.firstPole = this.poleAt(this.basis.low, gap);
    this.lastPole = this.poleAt(this.basis.high, gap);
  }

  /** Takes a parameter into the domain. */
  within(t: f64): f64 {
    const low = this.basis.low;
    const high = this.basis.high;
    if (t >= low && t <= high) return t;
    return this.isPeriodic ? t - floor((t - low) / (high - low)) * (high - low) : t > high ? high : low;
  }

  /** The same, but a little inside, because a pole has no tangents. */
  inside(t: f64): f64 {
    const margin = 1e-4 * (this.basis.high - this.basis.low);
    return max(this.basis.low + margin, min(this.basis.high - margin, this.within(t)));
  }

  setAxis(axis: Axis, tolerance: f64): void {
    const cuts = axis.cuts;
    breaks.fill(1, this.basis.low);
    this.basis.addBreaks(breaks, this.basis.low, this.basis.high, 0);
    setSplineCuts(cuts, this.probes, breaks, tolerance);
    const stride = (cuts.length + MAX_CUTS - 1) / MAX_CUTS;
    let count = 0;
    for (let i = 0; i < cuts.length; i++) if (i % stride == 0 || i == cuts.length - 1) cuts.set(count++, cuts.at(i));
    cuts.length = count;
    axis.isPeriodic = this.isPeriodic;
    axis.firstPole = this.firstPole;
    axis.lastPole = this.lastPole;
  }

  private poleAt(t: f64, gap: f64): Vec3 | null {
    this.probes.at(0).pointAt(here, t);
    for (let i = 1; i < this.probes.length; i++)
      if (!(this.probes.at(i).pointAt(there, t).distanceTo(here) <= gap)) return null;
    return here.kept();
  }
}

function makeDirection(net: Net, isU: bool): Direction {
  const direction = make<Direction>();
  const across = isU ? net.v : net.u;
  direction.basis = isU ? net.u : net.v;
  probes.clear();
  for (let i = 0; i <= STRIPS; i++) {
    net.isoparametricPoles(poles, isU, evenCut(across.low, across.high, i, STRIPS));
    probes.add(makeSpline(direction.basis, poles));
  }
  direction.probes = probes.kept();
  return direction;
}

@unmanaged
export class SplineSurface extends Surface {
  net: Net;
  u: Direction;
  v: Direction;
  /** How far it reaches from its first corner. */
  size: f64;

  pointAt(out: Vec3, u: f64, v: f64): Vec3 {
    return this.net.pointAt(out, this.u.within(u), this.v.within(v));
  }

  normalAt(out: Vec3, u: f64, v: f64): Vec3 {
    this.net.pointAt(here, this.u.inside(u), this.v.inside(v));
    this.net.tangents(alongU, alongV);
    return out.setCross(alongU, alongV).normalize(Z_AXIS);
  }

  /** Without `near`, this starts on a new face. */
  findParameters(out: Pair, point: Vec3, near: Pair | null): void {
    if (!near) this.takeSamples();
    const onwardMiss = near ? this.descend(out.copy(near), point) : Infinity;
    if (near && onwardMiss <= 10 * SAME * this.size) return;
    findNearestSample(fresh, point);
    const freshMiss = this.descend(fresh, point);
    // Where both are as good, staying near the point before keeps a loop on its side of a seam.
    if (!(near && onwardMiss <= 1.001 * freshMiss)) out.copy(fresh);
  }

  setAxes(u: Axis, v: Axis, tolerance: f64): void {
    this.u.setAxis(u, tolerance);
    this.v.setAxis(v, tolerance);
    // A surface that is straight both ways may still be twisted.
    if (u.cellCount == 1) setEvenCuts(u.cuts, this.net.u.low, this.net.u.high, STRIPS);
  }

  /** Moves `parameters` to the point of the surface that is nearest to `target`, and returns the distance left. */
  private descend(parameters: Pair, target: Vec3): f64 {
    let u = parameters.u;
    let v = parameters.v;
    let leastMiss = Infinity;
    for (let step = 0; step < MAX_NEWTON_STEPS; step++) {
      const offset = there.setDifference(target, this.net.pointAt(here, u, v));
      const miss = offset.length;
      const hasSettled = abs(leastMiss - miss) < 1e-9 * this.size || miss < 1e-9 * this.size;
      if (miss < leastMiss) {
        leastMiss = miss;
        parameters.set(u, v);
      }
      if (hasSettled) break;
      this.net.tangents(alongU, alongV);
      const uu = alongU.dot(alongU);
      const uv = alongU.dot(alongV);
      const vv = alongV.dot(alongV);
      const determinant = uu * vv - uv * uv;
      if (!(determinant > 0)) break;
      u = this.u.within(u + (offset.dot(alongU) * vv - offset.dot(alongV) * uv) / determinant);
      v = this.v.within(v + (offset.dot(alongV) * uu - offset.dot(alongU) * uv) / determinant);
    }
    return leastMiss;
  }

  /** Fills `samples` with four points of each cell of a coarse grid, or with fewer if those are too many. */
  private takeSamples(): void {
    this.setAxes(sampleU, sampleV, this.size / 100);
    const stride = (4 * sampleU.cellCount * sampleV.cellCount + MAX_SAMPLES - 1) / MAX_SAMPLES;
    samples.clear();
    for (let column = 0; column < 2 * sampleU.cellCount; column++) {
      const u = sampleU.parameterAt(0.25 + 0.5 * <f64>column);
      this.net.isoparametricPoles(poles, false, u);
      for (let row = 0; row < 2 * sampleV.cellCount; row += stride) {
        const sample = samples.append();
        sample.u = u;
        sample.v = sampleV.parameterAt(0.25 + 0.5 * <f64>row);
        splinePoint(sample, this.net.v, poles, sample.v);
      }
    }
  }
}

function findNearestSample(out: Pair, target: Vec3): void {
  let nearest = samples.at(0);
  let leastSquare = Infinity;
  for (let i = 0, count = samples.length; i < count; i++) {
    const sample = samples.at(i);
    const dx = sample.x - target.x;
    const dy = sample.y - target.y;
    const dz = sample.z - target.z;
    const square = dx * dx + dy * dy + dz * dz;
    if (!(square < leastSquare)) continue;
    leastSquare = square;
    nearest = sample;
  }
  out.set(nearest.u, nearest.v);
}

/** It keeps a copy of the poles, which run fastest along u. */
export function makeSplineSurface(u: Basis, v: Basis, netPoles: Table<Pole>): SplineSurface {
  const net = make<Net>();
  net.u = u;
  net.v = v;
  net.poles = netPoles.kept();
  const surface = make<SplineSurface>();
  surface.kind = SurfaceKind.Spline;
  surface.net = net;
  surface.u = makeDirection(net, true);
  surface.v = makeDirection(net, false);
  const corner = net.pointAt(there, u.low, v.low);
  for (let row = 0; row <= STRIPS; row++) {
    for (let column = 0; column <= STRIPS; column++) {
      surface.u.probes.at(row).pointAt(here, evenCut(u.low, u.high, column, STRIPS));
      surface.size = max(surface.size, here.distanceTo(corner));
    }
  }
  surface.u.findClosure(SAME * surface.size);
  surface.v.findClosure(SAME * surface.size);
  surface.uTurn = surface.u.turn;
  surface.vTurn = surface.v.turn;
  surface.isClosed = surface.u.isClosed || surface.v.isClosed;
  return surface;
}
