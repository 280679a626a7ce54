/** A NURBS surface, on which points are found by Newton's method. */
import { cross, dot, minus, norm, normalized, scaled, type Vec3, Z_AXIS } from '../base/geometry/vector.js';
import { type Basis, domainOf, knotsBetween, netPoint, type SplineNet } from './nurbs.js';
import { refined } from './sampling.js';
import { type Axis, evenCuts, type Surface, type UV } from './surface.js';

/** How many curves across it are probed for its shape. */
const PROBES = 4;
const MAX_CUTS = 1024;
const MAX_STEPS = 12;
/** Of its size: points this close are one, and a point this close is on it. */
const [SAME, NEAR] = [1e-6, 1e-3];

interface Direction {
  readonly basis: Basis;
  readonly low: number;
  readonly high: number;
  /** Curves along this parameter, spread over the other. */
  readonly probes: ((t: number) => Vec3)[];
  readonly periodic: boolean;
  readonly poles: Axis['poles'];
}

export class SplineSurface implements Surface {
  readonly shape = 'curved';
  readonly isClosed: boolean;
  readonly turns: readonly number[];
  private readonly size: number;
  private readonly directions: [Direction, Direction];
  private samples: { uv: UV; point: Vec3 }[] | undefined;

  constructor(private readonly net: SplineNet) {
    const [us, vs] = [net.u, net.v].map((basis) => evenCuts(...domainOf(basis), PROBES));
    const corner = netPoint(net, us[0], vs[0]);
    this.size = Math.max(...us.flatMap((u) => vs.map((v) => norm(minus(netPoint(net, u, v), corner)))));
    this.directions = [
      this.direction(
        net.u,
        vs.map((v) => (u) => netPoint(net, u, v)),
      ),
      this.direction(
        net.v,
        us.map((u) => (v) => netPoint(net, u, v)),
      ),
    ];
    this.turns = this.directions.map(({ low, high, periodic }) => (periodic ? 1 : 2) * (high - low));
    this.isClosed = this.directions.some(({ periodic, poles }) => periodic || poles.some(Boolean));
  }

  private direction(basis: Basis, probes: Direction['probes']): Direction {
    const [low, high] = domainOf(basis);
    const same = (a: Vec3, b: Vec3): boolean => norm(minus(a, b)) <= SAME * this.size;
    const poleAt = (t: number): Vec3 | undefined =>
      probes.every((probe) => same(probe(t), probes[0](t))) ? probes[0](t) : undefined;
    const periodic = probes.every((probe) => same(probe(low), probe(high)));
    return { basis, low, high, probes, periodic, poles: [poleAt(low), poleAt(high)] };
  }

  point(u: number, v: number): Vec3 {
    return netPoint(this.net, this.within(0, u), this.within(1, v));
  }

  normal(u: number, v: number): Vec3 {
    // A little inside, because a pole has no tangents.
    const [inU, inV] = [u, v].map((t, axis) => {
      const { low, high } = this.directions[axis];
      return Math.max(low + 1e-4 * (high - low), Math.min(high - 1e-4 * (high - low), this.within(axis, t)));
    });
    return normalized(cross(...this.tangents(inU, inV, netPoint(this.net, inU, inV))), Z_AXIS);
  }

  parameters(point: Vec3, near: UV | undefined): UV {
    const onward = near && this.descend(point, near);
    if (onward && onward.miss <= SAME * 10 * this.size) return onward.uv;
    const afresh = this.descend(point, this.nearestSample(point));
    return onward && onward.miss <= afresh.miss + NEAR * afresh.miss ? onward.uv : afresh.uv;
  }

  axes(_: readonly UV[], tolerance: number): [Axis, Axis] {
    const [u, v] = this.directions.map(({ basis, low, high, probes, periodic, poles }): Axis => {
      const cuts = refined(probes, knotsBetween(basis, low, high), basis.degree, tolerance);
      // A surface that is straight both ways may still be twisted.
      if (cuts.length === 2 && basis === this.net.u) return { cuts: evenCuts(low, high, PROBES), periodic, poles };
      const stride = Math.ceil(cuts.length / MAX_CUTS);
      return { cuts: cuts.filter((_, i) => i % stride === 0 || i === cuts.length - 1), periodic, poles };
    });
    return [u, v];
  }

  private within(axis: number, t: number): number {
    const { low, high, periodic } = this.directions[axis];
    if (t >= low && t <= high) return t;
    return periodic ? t - Math.floor((t - low) / (high - low)) * (high - low) : t > high ? high : low;
  }

  private tangents(u: number, v: number, here: Vec3): [Vec3, Vec3] {
    const [du, dv] = [u, v].map((t, axis) => {
      const { low, high } = this.directions[axis];
      return (t > (low + high) / 2 ? -1e-6 : 1e-6) * (high - low);
    });
    return [
      scaled(minus(netPoint(this.net, u + du, v), here), 1 / du),
      scaled(minus(netPoint(this.net, u, v + dv), here), 1 / dv),
    ];
  }

  private descend(target: Vec3, [u, v]: UV): { uv: UV; miss: number } {
    let best = { uv: [u, v] as UV, miss: Infinity };
    for (let step = 0; step < MAX_STEPS; step++) {
      const here = netPoint(this.net, u, v);
      const offset = minus(target, here);
      const miss = norm(offset);
      const hasSettled = Math.abs(best.miss - miss) < 1e-9 * this.size || miss < 1e-9 * this.size;
      if (miss < best.miss) best = { uv: [u, v], miss };
      if (hasSettled) break;
      const [du, dv] = this.tangents(u, v, here);
      const [uu, uv, vv] = [dot(du, du), dot(du, dv), dot(dv, dv)];
      const determinant = uu * vv - uv * uv;
      if (!(determinant > 0)) break;
      u = this.within(0, u + (dot(offset, du) * vv - dot(offset, dv) * uv) / determinant);
      v = this.within(1, v + (dot(offset, dv) * uu - dot(offset, du) * uv) / determinant);
    }
    return best;
  }

  private nearestSample(target: Vec3): UV {
    if (!this.samples) {
      const [us, vs] = this.axes([], this.size / 100).map(({ cuts }) =>
        cuts.slice(1).flatMap((cut, i) => [0.25, 0.75].map((share) => cuts[i] + (cut - cuts[i]) * share)),
      );
      const stride = Math.ceil((us.length * vs.length) / 20_000);
      this.samples = us.flatMap((u) =>
        vs.filter((_, i) => i % stride === 0).map((v) => ({ uv: [u, v] as UV, point: netPoint(this.net, u, v) })),
      );
    }
    let [nearest, least] = [this.samples[0], Infinity];
    for (const sample of this.samples) {
      const miss = norm(minus(sample.point, target));
      if (miss < least) [nearest, least] = [sample, miss];
    }
    return nearest.uv;
  }
}
