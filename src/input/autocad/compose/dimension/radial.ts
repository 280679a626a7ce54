/** Radii and diameters. Places are distances from the centre, towards the point on the curve. */
import type { Vec2 } from '../../../../base/geometry/vector.js';
import {
  cross2,
  distance,
  dot2,
  heading,
  leftOf,
  midpoint,
  outsideGaps,
  reach,
  sideOf,
  type Span,
  step,
  times,
} from '../parts/plane.js';
import { type Caption, needsLanding, readable } from './caption.js';
import type { Drafter, GeometryOf } from './drafter.js';
import { joined, straightTrack, type Track } from './track.js';
import { Fit, Movement, Vertical } from './variables.js';

/** Text, and the leader that it stands on or at the end of. */
interface Lettering {
  readonly center: Vec2;
  readonly xAxis: Vec2;
  /** The places between which the line is needed to reach the text or to run under it. */
  readonly span: Span;
  /** Where the line is left out for the text. */
  readonly breaks: readonly Span[];
}

export function draftRadial(drafter: Drafter, geometry: GeometryOf<'radius' | 'diameter'>): void {
  const { style, parts, dimension } = drafter;
  const isDiameter = geometry.kind === 'diameter';
  const onCurve = parts.flat(geometry.onCurve);
  const center = isDiameter ? midpoint(parts.flat(geometry.opposite), onCurve) : parts.flat(geometry.center);
  const radius = distance(center, onCurve);
  const outwards = heading(center, onCurve);
  const track = straightTrack(center, outwards, radius);
  const caption = drafter.caption(isDiameter ? { value: 2 * radius, symbol: '%%c' } : { value: radius, symbol: 'R' });
  const farEnd = isDiameter ? -radius : 0;

  const position = drafter.textPosition ?? defaultPosition(drafter, track, caption, farEnd, geometry.leaderLength);
  const inside = distance(center, position) < radius;
  const lettering = letter(drafter, track, caption, position, inside);
  const [near, far] = lettering.span;
  const arrow = drafter.arrowLength(1);
  const spans: Span[] = [];
  const staysInside = style.atfit === Fit.TextMoves || caption.isEmpty;
  const roomInside = isDiameter && staysInside && radius >= style.asz + caption.gap;
  // Text that the user dragged inside hangs on a leader, like text outside.
  const across = inside ? !dimension.textMoved || isFree(drafter) : style.tofl !== 0 || roomInside;
  const arrowsInside = (inside || far < 0 || roomInside) !== dimension.flipFirstArrow;

  if (across)
    spans.push(arrowsInside ? [isDiameter ? farEnd + drafter.arrowLength(0) : 0, radius - arrow] : [farEnd, radius]);
  if (inside || far < 0)
    spans.push([
      across ? Math.min(near, farEnd + (isDiameter ? arrow : 0)) : near,
      radius - (arrowsInside ? arrow : 0),
    ]);
  else if (!caption.isEmpty) spans.push([radius + (arrowsInside ? 0 : arrow), far]);
  if (!arrowsInside && inside) spans.push([radius + arrow, radius + arrow + style.asz]);
  drafter.arrow(1, onCurve, times(outwards, arrowsInside ? 1 : -1));
  if (across && isDiameter) {
    drafter.arrow(0, track.point(farEnd), times(outwards, arrowsInside ? -1 : 1));
    if (!arrowsInside && drafter.arrowLength(0) > 0) spans.push([farEnd - arrow - style.asz, farEnd - arrow]);
  }
  drawSpans(drafter, track, spans, lettering.breaks);
  if (!across && !inside) drawCenterMark(drafter, center, radius);
  caption.draw(parts, lettering.center, lettering.xAxis);
}

/** The radius of an arc whose centre is too far away to show. */
export function draftJoggedRadius(drafter: Drafter, geometry: GeometryOf<'jogged-radius'>): void {
  const { style, parts } = drafter;
  const [center, onCurve, shownCenter, jog] = [
    geometry.center,
    geometry.onCurve,
    geometry.shownCenter,
    geometry.jog,
  ].map((p) => parts.flat(p));
  const radius = distance(center, onCurve);
  const outwards = heading(center, onCurve);
  const track = straightTrack(center, outwards, radius);
  const caption = drafter.caption({ value: radius, symbol: 'R' });
  const side = sideOf(track.placeOf(shownCenter) - radius);

  // The jog leans back by DIMJOGANG, and its middle is level with the jog point.
  const offset = reach(center, shownCenter, leftOf(outwards));
  const lean = (side * Math.abs(offset)) / Math.tan(style.jogang || Math.PI / 4) / 2;
  const [nearKnee, farKnee] = [track.placeOf(jog) + lean, track.placeOf(jog) - lean];
  const beside = step(track.point(farKnee), leftOf(outwards), offset);
  drafter.line(shownCenter, beside);
  drafter.line(beside, track.point(nearKnee));
  drafter.arrow(1, onCurve, times(outwards, -side));

  const position = drafter.textPosition ?? track.point((nearKnee + radius) / 2);
  const xAxis = caption.direction(outwards, style.tih !== 0);
  const onLine = Math.abs(reach(center, position, leftOf(outwards))) < caption.gap;
  const middle = style.tad && onLine ? step(position, leftOf(xAxis), caption.reach(xAxis, leftOf(xAxis))) : position;
  const ends = [nearKnee, radius + side * drafter.arrowLength(1)];
  drawSpans(
    drafter,
    track,
    [[Math.min(...ends), Math.max(...ends)]],
    style.tad ? [] : track.crossings(caption.frame(middle, xAxis)),
  );
  caption.draw(parts, middle, xAxis);
}

/** The user moved the text, and the style lets it go anywhere without a leader. */
function isFree({ style, dimension }: Drafter): boolean {
  return dimension.textMoved && style.tmove === Movement.Free;
}

function drawSpans({ parts, traits }: Drafter, track: Track, spans: readonly Span[], breaks: readonly Span[]): void {
  for (const [from, to] of joined(spans, 1e-9 * track.length)) {
    for (const span of outsideGaps(from, to, breaks)) track.draw(parts, traits, span);
  }
}

function defaultPosition(drafter: Drafter, track: Track, caption: Caption, farEnd: number, leaderLength: number): Vec2 {
  const { style, horizontal } = drafter;
  const [radius, outwards] = [track.length, track.tangent(0)];
  const room = 2 * caption.reach(caption.direction(outwards, style.tih !== 0), outwards) + 2 * style.asz;
  if (style.tix || (leaderLength <= 0 && radius - farEnd >= room)) return track.point((farEnd + radius) / 2);
  const knee = track.point(radius + Math.max(leaderLength, 2 * style.asz));
  const half = caption.width / 2 + caption.gap;
  if (!style.toh) return step(knee, outwards, half);
  const landing = needsLanding(outwards, horizontal) ? style.asz : 0;
  return step(knee, horizontal, sideOf(dot2(outwards, horizontal)) * (landing + half));
}

/** Draws the landing, if there is one. */
function letter(drafter: Drafter, track: Track, caption: Caption, position: Vec2, inside: boolean): Lettering {
  const { style, dimension, horizontal } = drafter;
  const outwards = track.tangent(0);
  const xAxis = caption.direction(outwards, (inside ? style.tih : style.toh) !== 0);
  const place = track.placeOf(position);
  const lift =
    style.tad === 0 || caption.straddles || isFree(drafter)
      ? 0
      : (style.tad === Vertical.Below ? -1 : 1) * caption.lift;
  const sine = cross2(xAxis, outwards);

  if (Math.abs(sine) < 1e-3) {
    // The file has text that the user placed on the line, whatever DIMTAD says.
    const above = leftOf(readable(outwards, horizontal));
    const onLine = Math.abs(reach(track.point(place), position, above)) < caption.height / 4;
    const center = onLine ? step(position, above, lift) : position;
    const under = lift !== 0 || !onLine || caption.straddles;
    const half = under ? caption.width / 2 + caption.gap : 0;
    return {
      center,
      xAxis,
      span: [place - half, place + half],
      breaks: under ? [] : track.crossings(caption.frame(center, xAxis)),
    };
  }
  if ((inside && !dimension.textMoved) || !needsLanding(outwards, xAxis)) {
    return { center: position, xAxis, span: [place, place], breaks: track.crossings(caption.frame(position, xAxis)) };
  }
  const level = step(position, leftOf(xAxis), dimension.textMoved ? 0 : -lift);
  const kneePlace = reach(track.point(0), level, leftOf(xAxis)) / sine;
  const knee = track.point(kneePlace);
  const center = step(level, leftOf(xAxis), lift);
  drafter.line(knee, caption.landingEnd(knee, center, xAxis, 0));
  return { center, xAxis, span: [kneePlace, kneePlace], breaks: [] };
}

/** A positive DIMCEN is a cross; a negative one adds centre lines. */
function drawCenterMark(drafter: Drafter, center: Vec2, radius: number): void {
  const { style, parts, horizontal } = drafter;
  const size = Math.abs(style.cen);
  const traits = drafter.extensionTraits(0);
  for (const axis of [horizontal, leftOf(horizontal)]) {
    const line = (from: number, to: number): void =>
      parts.line(traits, step(center, axis, from), step(center, axis, to));
    line(-size, size);
    if (style.cen < 0 && radius > size) for (const side of [-1, 1]) line(side * 2 * size, side * (radius + size));
  }
}
