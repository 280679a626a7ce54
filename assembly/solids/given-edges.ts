// Edges that the wrapper passes in, and the bodies that are built on them.
import { CurveKind, EdgeField } from '../../src/kernel/solid-layout';
import { hasFailed } from './base/damage';
import { List, make, scratchList, scratchTable } from './base/memory';
import { Vec3 } from './base/vec3';
import { Body, Coedge, Face, makeBody, makeFace } from './body';
import { makeCone, makePlane } from './geometry/analytic-surfaces';
import { Curve, Ellipse, makeEllipse, makeSpline } from './geometry/curve';
import { Edge, makeEdge, makeStraightEdge } from './geometry/edge';
import { makeBasis, Pole } from './geometry/nurbs';

const knots = scratchList<f64>();
const poles = scratchTable<Pole>();
const edges = scratchList<Edge>();
const posts = scratchList<Edge>();
const faces = scratchList<Face>();
const coedges = scratchTable<Coedge>();
const normal = make<Vec3>();

/** The address of the next number to be read. */
let at: usize = 0;

function addressOf(field: i32): usize {
  return at + <usize>field * sizeof<f64>();
}

function nextNumber(): f64 {
  at += sizeof<f64>();
  return load<f64>(at - sizeof<f64>());
}

function nextVector(): Vec3 {
  at += offsetof<Vec3>();
  return changetype<Vec3>(at - offsetof<Vec3>()).kept();
}

/** Fills `out` from the records between two addresses, as `EdgeField` describes them. */
export function readGivenEdges(out: List<Edge>, start: usize, end: usize): void {
  out.clear();
  for (at = start; at < end && !hasFailed();) {
    const kind = <i32>load<f64>(addressOf(EdgeField.Kind));
    const hasEnds = load<f64>(addressOf(EdgeField.HasEnds)) == 1;
    const from = load<f64>(addressOf(EdgeField.From));
    const to = load<f64>(addressOf(EdgeField.To));
    const first = changetype<Vec3>(addressOf(EdgeField.Start)).kept();
    const last = changetype<Vec3>(addressOf(EdgeField.End)).kept();
    at = addressOf(EdgeField.Length);
    const curve = nextCurve(kind);
    if (curve && !hasEnds) {
      curve.pointAt(first, from);
      curve.pointAt(last, to);
    }
    out.add(makeEdge(first, last, curve, from, to));
  }
}

function nextCurve(kind: CurveKind): Curve | null {
  if (kind == CurveKind.Straight) return null;
  if (kind == CurveKind.Ellipse) return makeEllipse(nextVector(), nextVector(), nextVector());
  const degree = nextNumber();
  knots.clear();
  for (let left = nextNumber(); left > 0; left--) knots.add(nextNumber());
  const basis = makeBasis(degree, knots);
  if (!basis) return null;
  poles.clear();
  for (let i = 0; i < basis.poleCount; i++, at += offsetof<Pole>()) poles.append().copy(changetype<Pole>(at));
  return makeSpline(basis, poles);
}

/** The flat face within the edges from `first` up to `end` of `edges`. */
function flatFace(first: i32, end: i32, faceNormal: Vec3): Face {
  coedges.clear();
  for (let i = first; i < end; i++) coedges.append().set(edges.at(i), false, i == end - 1);
  return makeFace(makePlane(edges.at(first).start, faceNormal), false, coedges);
}

function startWith(base: List<Edge>): void {
  faces.clear();
  edges.clear();
  for (let i = 0; i < base.length; i++) edges.add(base.at(i));
}

/** One flat face within a loop of edges. */
export function makePolygon(loop: List<Edge>, faceNormal: Vec3): Body {
  startWith(loop);
  faces.add(flatFace(0, edges.length, faceNormal));
  return makeBody(edges, faces);
}

function arcOf(edge: Edge): Ellipse | null {
  const curve = edge.curve;
  return curve && curve.kind == CurveKind.Ellipse ? changetype<Ellipse>(curve) : null;
}

function lifted(point: Vec3, lift: Vec3): Vec3 {
  return point.kept().move(lift, 1);
}

/**
 * The body that lines and circular arcs sweep when they are lifted square to their plane. Each edge of `base` starts
 * where the one before ends, and one that `hasLids` is a closed loop.
 */
export function makePrism(base: List<Edge>, lift: Vec3, hasLids: bool): Body {
  const count = base.length;
  startWith(base);
  posts.clear();
  for (let i = 0; i <= count; i++) {
    const foot = i < count ? base.at(i).start : base.last.end;
    posts.add(makeStraightEdge(foot, lifted(foot, lift)));
  }
  for (let i = 0; i < count; i++) {
    const edge = base.at(i);
    const arc = arcOf(edge);
    const raisedArc = arc ? makeEllipse(lifted(arc.center, lift), arc.a, arc.b) : null;
    const top = makeEdge(lifted(edge.start, lift), lifted(edge.end, lift), raisedArc, edge.from, edge.to);
    edges.add(top);
    coedges.clear();
    coedges.append().set(edge, false, false);
    coedges.append().set(posts.at(i + 1), false, false);
    coedges.append().set(top, true, false);
    coedges.append().set(posts.at(i), true, true);
    faces.add(wallOn(edge, lift));
  }
  if (hasLids) {
    faces.add(flatFace(0, count, lift));
    faces.add(flatFace(count, 2 * count, lift));
  }
  // A whole circle has no corner.
  if (!hasLids || count > 1) for (let i = 0; i < posts.length; i++) edges.add(posts.at(i));
  return makeBody(edges, faces);
}

/** Its loop is `coedges`. */
function wallOn(edge: Edge, lift: Vec3): Face {
  const arc = arcOf(edge);
  if (!arc) {
    normal.setDifference(edge.end, edge.start);
    return makeFace(makePlane(edge.start, normal.setCross(normal, lift)), false, coedges);
  }
  const isReversed = normal.setCross(arc.a, arc.b).dot(lift) * (edge.to - edge.from) < 0;
  return makeFace(makeCone(arc.center, lift, arc.a, 1, 0), isReversed, coedges);
}
