/** Composes a drawing as it is drawn, and notes its texts and whose they are. */
import { plainTextLine } from '../../../assets/fonts/control-codes.js';
import type { FontSet } from '../../../assets/fonts/font-set.js';
import { lastUpTo } from '../../../base/bisect.js';
import type { Outcome } from '../../../rules/match.js';
import type { Rule } from '../../../rules/rule.js';
import { plainMText } from '../../../text/layout/mtext/parse.js';
import { TextLog } from '../../../text/log.js';
import { type TextOwner, type TextRequest, type Texts, within } from '../../../text/mark.js';
import type { Block, Drawing } from '../model/drawing.js';
import type { Entity } from '../model/entities.js';
import { nameOf } from './dispatch.js';
import { RuledComposer } from './ruled-composer.js';
import type { AnnotationView, Look } from './scope.js';

const MAY_HOLD_TEXT: ReadonlySet<Entity['type']> = new Set([
  ...(['TEXT', 'MTEXT', 'ATTRIB', 'ATTDEF', 'INSERT', 'DIMENSION', 'MULTILEADER', 'TOLERANCE'] as const),
  ...(['ACAD_TABLE', 'SECTIONLINE', 'UNKNOWN'] as const),
]);
/** $ATTMODE. */
const SHOW_ALL_ATTRIBUTES = 2;
const NOBODY: TextOwner = {};

export class TextComposer extends RuledComposer {
  override texts = new TextLog();
  /** From each of these offsets in the Scene's data on, it belongs to the owner of the same index. */
  private readonly offsets = [0];
  private readonly owners = [NOBODY];
  /** Looks that show only because hidden text was asked for. */
  private readonly revealed = new WeakSet<Look>();
  private inViewport = false;

  constructor(
    drawing: Drawing,
    fonts: FontSet,
    rules: readonly Rule[],
    private readonly request: TextRequest,
  ) {
    super(drawing, fonts, rules);
    this.usesKernel = false;
  }

  noted(): Texts {
    return { marks: this.texts.marks, ownerAt: ownerLookUp(this.offsets, this.owners) };
  }

  /** A block is composed once for many INSERTs, so its content knows nothing of them. */
  override drawBlock(block: Block): void {
    this.owned(NOBODY, () => super.drawBlock(block));
  }

  override guarded(entity: Entity, draw: () => void): void {
    if (entity.type !== 'VIEWPORT') return super.guarded(entity, draw);
    if (this.request.noViewports) return;
    this.inViewport = true;
    this.owned({ type: entity.type }, () => super.guarded(entity, draw));
    this.inViewport = false;
  }

  /** What lacks the model tab's scale may well show on a sheet, so a list of the model's text has it. */
  override annotationView(): AnnotationView {
    const view = super.annotationView();
    return this.request.textOnly && !this.inViewport ? { ...view, showsAll: true } : view;
  }

  protected override ruledLook(entity: Entity, plain: Look, outcome: Outcome): Look {
    const look = super.ruledLook(entity, plain, outcome);
    // What a block holds on other layers shows even if the layer of its INSERT is off.
    const isHidden = entity.type === 'INSERT' ? look.gone : !look.shown && !outcome.hide;
    if (!isHidden || !this.request.hidden) return look;
    const shown = { ...look, shown: true, gone: false };
    this.revealed.add(shown);
    return shown;
  }

  protected override drawAs(entity: Entity, look: Look): void {
    const { textOnly, hidden } = this.request;
    if (!MAY_HOLD_TEXT.has(entity.type) && !this.request.everyOwner)
      return textOnly ? undefined : super.drawAs(entity, look);
    // Seen from the side, a text with a thickness is drawn twice.
    const flat = textOnly && 'thickness' in entity && entity.thickness ? { ...entity, thickness: 0 } : entity;
    const owner = within(this.owners.at(-1)!, { ...this.ownerOf(entity), hidden: this.revealed.has(look) });
    const [before, { itemCount }] = [this.texts.marks.length, this.scene];
    this.owned(owner, () => super.drawAs(flat, look));
    if (this.request.blocks) this.annotate(itemCount, entity, owner);
    if (!hidden || !('tag' in entity) || this.texts.marks.length > before) return;
    const { drawing } = this;
    this.drawing = { ...drawing, header: { ...drawing.header, attributeMode: SHOW_ALL_ATTRIBUTES } };
    this.owned({ ...owner, hidden: true }, () => super.drawAs(flat, look));
    this.drawing = drawing;
  }

  private annotate(firstItem: number, entity: Entity, { block = '' }: TextOwner): void {
    if (entity.type === 'ATTRIB') this.scene.annotate(firstItem, { kind: 'attribute', tag: entity.tag });
    if (entity.type !== 'INSERT') return;
    const attributes = entity.attributes.map(
      ({ tag, text, mtext }) => [tag, mtext ? plainMText(mtext.text) : plainTextLine(text)] as const,
    );
    this.scene.annotate(firstItem, { kind: 'block', name: block, handle: entity.handle, attributes });
  }

  private ownerOf(entity: Entity): TextOwner {
    const { handle } = entity;
    if (entity.type !== 'INSERT')
      return { type: nameOf(entity), handle, tag: 'tag' in entity ? entity.tag : undefined };
    const attributes = this.request.everyOwner
      ? Object.fromEntries(entity.attributes.map(({ tag, text }) => [tag, text]))
      : undefined;
    return { block: this.drawing.blocks.get(entity.block)?.name ?? entity.block, insert: handle, attributes };
  }

  private owned(owner: TextOwner, draw: () => void): void {
    const outer = this.owners.at(-1)!;
    this.handOver(owner);
    try {
      draw();
    } finally {
      this.handOver(outer);
    }
  }

  private handOver(owner: TextOwner): void {
    const { offsets, owners } = this;
    if (offsets.at(-1) !== this.scene.offset) offsets.push(this.scene.offset);
    owners[offsets.length - 1] = owner;
  }
}

/** Outside the class, so that a finished view does not keep its composer alive. */
function ownerLookUp(offsets: readonly number[], owners: readonly TextOwner[]): (offset: number) => TextOwner {
  return (offset) => owners[lastUpTo(offsets, offset)];
}
