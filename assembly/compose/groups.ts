// Composes each block once for each way that it can look.
import { CYCLE, NONE, Progress, Properties, Setting, Uses } from '../../src/kernel/drawing/compose-layout';
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { Block, blockAt } from '../entity/blocks';
import { dropMembers, memberCount } from '../entity/members';
import { listBlock } from '../entity/reader';
import { countRepeat } from './composer';
import { drawMembers } from './entities';
import { addTo, beginEntity, endGroup, pendingItems, progress } from './output';
import { enterScope, leaveScope, propertiesAt, scope, setting } from './scope';

/** One composition of a block, with what it depends on. */
@unmanaged
export class Variant {
  /** The number of its group in the Scene, or `NONE` if it is empty, or `CYCLE`. */
  group: i32;
  /** How many levels of blocks it holds, itself included. */
  depth: i32;
  expansion: f64;
  viewKey: f64;
  scaleKey: f64;
  viewport: f64;
  uses: i32;
  insert: i32;
  isAnnotation: i32;
  /** The offset of the block's previous variant, or `NONE`. */
  previous: i32;
}

const VARIANT_SIZE: usize = 56;
const variants = changetype<Buffer>(memory.data(BUFFER_SIZE));
const cyclic = changetype<Variant>(memory.data(<i32>VARIANT_SIZE, 8));
cyclic.group = CYCLE;
/** The number of the pass, as an i32. */
const PASS = memory.data(4);

export function clearVariants(): void {
  variants.clear();
  store<i32>(PASS, load<i32>(PASS) + 1);
}

function blockInPass(number: i32): Block {
  const block = blockAt(number);
  if (block.pass != load<i32>(PASS)) {
    block.pass = load<i32>(PASS);
    block.firstVariant = NONE;
    block.isOpen = 0;
  }
  return block;
}

function differsIn(a: i32, b: i32, uses: i32, use: Uses, field: Properties): bool {
  return (uses & use) != 0 && propertiesAt(a).number(field) != propertiesAt(b).number(field);
}

/** Whether a block comes out the same for two INSERTs, given the properties that it uses. */
function inheritsAlike(a: i32, b: i32, uses: i32): bool {
  if (a == b || a == NONE || b == NONE) return a == b;
  return !(
    differsIn(a, b, uses, Uses.Layer, Properties.Layer) ||
    differsIn(a, b, uses, Uses.Color, Properties.Color) ||
    differsIn(a, b, uses, Uses.Linetype, Properties.Linetype) ||
    differsIn(a, b, uses, Uses.Lineweight, Properties.Lineweight) ||
    differsIn(a, b, uses, Uses.Opacity, Properties.Opacity) ||
    differsIn(a, b, uses, Uses.PlotStyle, Properties.PlotStyle)
  );
}

function serves(variant: Variant, insert: i32, isAnnotation: bool): bool {
  const current = setting();
  return (
    variant.viewKey == current.number(Setting.ViewKey) &&
    variant.isAnnotation == i32(isAnnotation) &&
    (!(variant.uses & Uses.Scale) || variant.scaleKey == current.number(Setting.ScaleKey)) &&
    (!(variant.uses & Uses.Viewport) || variant.viewport == current.number(Setting.Viewport)) &&
    inheritsAlike(variant.insert, insert, variant.uses)
  );
}

/** A block as it looks under an INSERT with these properties. The result is valid until the next block is composed. */
export function variantOf(number: i32, insert: i32, isAnnotation: bool): Variant {
  const block = blockInPass(number);
  if (block.isOpen) return cyclic;
  let offset = block.firstVariant;
  while (offset != NONE && !serves(changetype<Variant>(variants.start + offset), insert, isAnnotation))
    offset = changetype<Variant>(variants.start + offset).previous;
  const variant = offset == NONE ? compose(number, insert, isAnnotation) : changetype<Variant>(variants.start + offset);
  scope.uses |= variant.uses & Uses.View;
  return variant;
}

function compose(number: i32, insert: i32, isAnnotation: bool): Variant {
  const firstMember = memberCount();
  listBlock(number, true);
  if (blockAt(number).firstVariant != NONE) countRepeat(number, memberCount() - firstMember);
  const firstItem = pendingItems();
  const outerExpansion = progress.number(Progress.Expansion);
  const outerDeepest = progress.number(Progress.Deepest);
  const outerScope = enterScope(scope.setting, insert, isAnnotation);
  progress.set(Progress.Expansion, 0);
  progress.set(Progress.Deepest, 0);
  addTo(Progress.Nesting, 1);
  blockAt(number).isOpen = 1;

  drawMembers(number, firstMember);
  dropMembers(firstMember);
  const group = endGroup(firstItem);

  const variant = changetype<Variant>(variants.push(VARIANT_SIZE));
  variant.group = group;
  variant.depth = progress.integer(Progress.Deepest) + 1;
  variant.expansion = progress.number(Progress.Expansion);
  variant.viewKey = setting().number(Setting.ViewKey);
  variant.scaleKey = setting().number(Setting.ScaleKey);
  variant.viewport = setting().number(Setting.Viewport);
  variant.uses = leaveScope(outerScope);
  variant.insert = insert;
  variant.isAnnotation = isAnnotation;
  const block = blockAt(number);
  variant.previous = block.firstVariant;
  block.firstVariant = <i32>(changetype<usize>(variant) - variants.start);
  block.isOpen = 0;
  addTo(Progress.Nesting, -1);
  progress.set(Progress.Expansion, outerExpansion);
  progress.set(Progress.Deepest, outerDeepest);
  // What the block wrote must outlast an INSERT that is taken back.
  beginEntity();
  return variant;
}
