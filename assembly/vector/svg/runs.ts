// Shapes as SVG elements. A run is the shapes of a group that follow each other and look alike.
import { copyRecord } from '../../base/list';
import { xOf, yOf } from '../../base/vector';
import { Clip } from '../clips';
import { parts } from '../copies';
import { putImage } from '../host';
import { create } from '../page';
import { putPath, Syntax } from '../path';
import { Shape, ShapeType } from '../shapes';
import { put, putDecimal, text } from '../writer';
import { beginDefinition, defineClips, defineOutline, endDefinition, putId } from './definitions';
import { Group } from './groups';
import { Pieces } from './pieces';
import { Style } from './style';

/** In bytes. XML parsers refuse very long attributes. */
const MAX_MERGED: usize = 1 << 16;

@unmanaged
export class Run extends Style {
  clip: Clip | null;
  /** The path data of its opaque strokes, which become one element. */
  merged: Pieces;
  elements: Pieces;
  next: Run | null;
}

const style = changetype<Style>(memory.data(offsetof<Style>(), 16));
const partStyle = changetype<Style>(memory.data(offsetof<Style>(), 16));

/** Adds a shape to the last run of a group, or to a new one. */
export function addToRuns(group: Group, next: Shape): void {
  const run = runFor(group, next);
  const type = next.type;
  const definition =
    type == ShapeType.Glyph ? defineOutline(next.outline) : type == ShapeType.Copy ? defineCopy(next) : -1;
  const start = text.size;
  if (definition >= 0) putUse(definition, next.origin);
  else if (type == ShapeType.Image) putImage(next.path);
  else if (isMerged(next)) putPath(next.path, f64x2.splat(0), Syntax.Svg);
  else putPathElement(next, f64x2.splat(0));
  (type == ShapeType.Path && isMerged(next) ? run.merged : run.elements).addSince(start);
}

function isMerged(path: Shape): bool {
  return path.isStroke && path.opacity == 1;
}

function runFor(group: Group, next: Shape): Run {
  const last = group.lastRun;
  style.setFrom(next);
  if (last && last.clip == next.clip && last.equals(style) && last.merged.size <= MAX_MERGED) return last;
  const run = create<Run>();
  copyRecord<Style>(run, style);
  run.clip = next.clip;
  run.merged = create<Pieces>();
  run.elements = create<Pieces>();
  if (last) last.next = run;
  else group.firstRun = run;
  group.lastRun = run;
  return run;
}

function putUse(definition: i32, origin: v128): void {
  put('<use xlink:href="#d');
  putId(definition);
  put('" x="');
  putDecimal(xOf(origin));
  put('" y="');
  putDecimal(yOf(origin));
  put('"/>');
}

function putPathElement(path: Shape, origin: v128): void {
  put('<path d="');
  putPath(path.path, origin, Syntax.Svg);
  put('"/>');
}

function defineCopy(copy: Shape): i32 {
  beginDefinition('<g id="d');
  put('">');
  for (let first = 0; first < parts.length;) first = putRunOfParts(first, copy.origin);
  put('</g>\n');
  return endDefinition(true);
}

/** Returns the first part that is left. The parts of a copy have one opacity, so all of a run are merged or none. */
function putRunOfParts(first: i32, origin: v128): i32 {
  const merges = isMerged(parts.at(first));
  partStyle.setFrom(parts.at(first));
  partStyle.putGroup();
  if (merges) put('<path d="');
  const start = text.size;
  let index = first;
  for (const count = parts.length; index < count && !(merges && text.size - start > MAX_MERGED); index++) {
    style.setFrom(parts.at(index));
    if (!style.equals(partStyle)) break;
    if (merges) putPath(parts.at(index).path, origin, Syntax.Svg);
    else putPathElement(parts.at(index), origin);
  }
  put(merges ? '"/></g>\n' : '</g>\n');
  // A width that is no number equals nothing.
  return max(index, first + 1);
}

export function defineClipsOf(run: Run | null): void {
  while (run) {
    defineClips(run.clip);
    run = run.next;
  }
}

/** Writes a chain of runs, whose clips have been defined. */
export function putRuns(run: Run | null): void {
  let openClip: Clip | null = null;
  while (run) {
    if (run.clip != openClip) openClips((openClip = run.clip));
    putRun(run);
    run = run.next;
    if (!run || run.clip != openClip) closeClips(openClip);
    put('\n');
  }
}

function putRun(run: Run): void {
  run.putGroup();
  if (run.merged.size > 0) {
    put('<path d="');
    run.merged.putAll();
    put('"/>');
  }
  run.elements.putAll();
  put('</g>');
}

function closeClips(innermost: Clip | null): void {
  if (!innermost) return;
  put('</g>');
  closeClips(innermost.outer);
}

function openClips(innermost: Clip | null): void {
  if (!innermost) return;
  openClips(innermost.outer);
  put('<g clip-path="url(#d');
  putId(innermost.definition - 1);
  put(')">');
}
