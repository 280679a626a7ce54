/** Passes a Scene back and forth between its builder and the kernel, which take turns in writing it. */
import type { Warning } from '../../../../base/warnings.js';
import { NewGroup, NewWarning, NONE, Progress } from '../../../../kernel/drawing/compose-layout.js';
import type { DrawingKernel } from '../../../../kernel/drawing/kernel.js';
import { Slots } from '../../../../kernel/drawing/slots.js';
import type { Composer } from '../composer.js';

export type WarningSet = readonly Pick<Warning, 'code' | 'subject' | 'count'>[];

export class Handover {
  readonly progress: Slots;
  /** This is off while the kernel draws a part of an entity, whose warnings belong to all of that entity. */
  placesWarnings = true;
  /** `warnings` has the composer's own for those notes that have been given. */
  private readonly warningSets: { readonly notes: WarningSet; readonly warnings: Warning[] }[] = [];

  constructor(
    private readonly composer: Composer,
    private readonly kernel: DrawingKernel,
  ) {
    this.progress = new Slots(kernel, kernel.calls.PROGRESS.value);
  }

  /** The number by which the kernel gives these warnings. */
  numberOf(warnings: WarningSet | undefined): number {
    return warnings?.length ? this.warningSets.push({ notes: warnings, warnings: [] }) - 1 : NONE;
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
    const { slots, words } = this.kernel;
    scene.appendData(slots, progress.number(Progress.NewData) / 8, this.countOf(Progress.NewData));
    scene.appendOpenItems(words, progress.number(Progress.NewPending) / 4, this.countOf(Progress.NewPending));
    if (this.countOf(Progress.NewGroups) > 0) this.takeGroups();
    if (this.countOf(Progress.NewWarnings) > 0) this.takeWarnings();
    scene.openExpansion = progress.number(Progress.Expansion);
    blocks.nesting = progress.number(Progress.Nesting);
    blocks.deepest = progress.number(Progress.Deepest);
    composer.hidden += progress.number(Progress.Hidden);
    progress.set(Progress.Hidden, 0);
  }

  private countOf(field: Progress): number {
    return this.progress.number(field + 1);
  }

  private takeGroups(): void {
    const { scene } = this.composer;
    const { slots, words } = this.kernel;
    scene.appendClosedItems(words, this.progress.number(Progress.NewClosed) / 4, this.countOf(Progress.NewClosed));
    const first = this.progress.number(Progress.NewGroups) / 8;
    for (let at = first, end = first + this.countOf(Progress.NewGroups); at < end; at += NewGroup.Size)
      scene.listGroup(slots[at + NewGroup.FirstItem], slots[at + NewGroup.EndItem], slots[at + NewGroup.Expansion]);
  }

  private takeWarnings(): void {
    const { sites, warnings } = this.composer;
    const { words } = this.kernel;
    const first = this.progress.number(Progress.NewWarnings) / 4;
    for (let at = first, end = first + this.countOf(Progress.NewWarnings); at < end; at += NewWarning.Size) {
      const set = this.warningSets[words[at + NewWarning.Set]];
      for (let i = 0; i < set.notes.length; i++) {
        const { code, subject, count } = set.notes[i];
        const warning = (set.warnings[i] ??= warnings.find(code, subject));
        const total = count * words[at + NewWarning.Count];
        warning.count += total;
        if (this.placesWarnings) sites.place(warning, total, words[at + NewWarning.Start], words[at + NewWarning.End]);
        else sites.note(warning, total);
      }
    }
  }
}
