/** Passes a Scene back and forth between its builder and the kernel, which take turns in writing it. */
import type { Warning } from '../../../../base/warnings.js';
import { NewGroup, NewWarning, NONE, Progress } from '../../../../kernel/drawing/compose-layout.js';
import type { DrawingKernel } from '../../../../kernel/drawing/kernel.js';
import { Slots } from '../../../../kernel/drawing/slots.js';
import type { Composer } from '../composer.js';

export type WarningSet = readonly Pick<Warning, 'code' | 'subject' | 'count'>[];

export class Handover {
  readonly progress: Slots;
  private readonly warningSets: WarningSet[] = [];

  constructor(
    private readonly composer: Composer,
    private readonly kernel: DrawingKernel,
  ) {
    this.progress = new Slots(kernel, kernel.calls.PROGRESS.value);
  }

  /** The number by which the kernel gives these warnings. */
  numberOf(warnings: WarningSet | undefined): number {
    return warnings?.length ? this.warningSets.push(warnings) - 1 : NONE;
  }

  /** Tells the kernel how far the Scene has come. */
  give(): void {
    const { progress } = this;
    const { scene, blocks } = this.composer;
    progress.set(Progress.DataLength, scene.offset);
    progress.set(Progress.PendingItems, scene.itemCount);
    progress.set(Progress.ClosedItems, scene.closedItemCount);
    progress.set(Progress.Groups, scene.groupCount);
    progress.set(Progress.Expansion, scene.openExpansion);
    progress.set(Progress.Nesting, blocks.nesting);
    progress.set(Progress.Deepest, blocks.deepest);
  }

  /** Adds what the kernel has just published to the Scene. */
  take(): void {
    const { composer, progress } = this;
    const { scene, blocks } = composer;
    if (this.countOf(Progress.NewData) + this.countOf(Progress.NewClosed) > 0) {
      scene.appendWritten(
        this.viewOf(Float64Array, Progress.NewData),
        this.viewOf(Int32Array, Progress.NewPending),
        this.viewOf(Int32Array, Progress.NewClosed),
      );
    }
    if (this.countOf(Progress.NewGroups) > 0) this.takeGroups(this.viewOf(Float64Array, Progress.NewGroups));
    if (this.countOf(Progress.NewWarnings) > 0) this.takeWarnings(this.viewOf(Int32Array, Progress.NewWarnings));
    scene.openExpansion = progress.number(Progress.Expansion);
    blocks.nesting = progress.number(Progress.Nesting);
    blocks.deepest = progress.number(Progress.Deepest);
    composer.hidden += progress.number(Progress.Hidden);
    progress.set(Progress.Hidden, 0);
  }

  private countOf(field: Progress): number {
    return this.progress.number(field + 1);
  }

  private viewOf<View>(kind: new (buffer: ArrayBuffer, address: number, count: number) => View, field: Progress): View {
    return this.kernel.viewAt(kind, this.progress.number(field), this.countOf(field));
  }

  private takeGroups(groups: Float64Array): void {
    const { scene } = this.composer;
    for (let at = 0; at < groups.length; at += NewGroup.Size)
      scene.listGroup(groups[at + NewGroup.FirstItem], groups[at + NewGroup.EndItem], groups[at + NewGroup.Expansion]);
  }

  private takeWarnings(entries: Int32Array): void {
    const { sites, warnings } = this.composer;
    for (let at = 0; at < entries.length; at += NewWarning.Size) {
      const firstSite = sites.open.length;
      for (const { code, subject, count } of this.warningSets[entries[at + NewWarning.Set]])
        warnings.add(code, subject, count * entries[at + NewWarning.Count]);
      sites.close(firstSite, entries[at + NewWarning.Start], entries[at + NewWarning.End]);
    }
  }
}
