/** Our model space against ezdxf's, in the same window and at the same size. */
import { readFileSync } from 'node:fs';
import type { Warning } from '../../../src/base/warnings.js';
import { Engine } from '../../../src/engine/engine.js';
import { bandCount, type Plot } from '../../../src/kernel/plot.js';
import { plotBand } from '../../../src/kernel/plotter.js';
import { nodeHost } from '../../../src/node/host.js';
import { readPlotOptions } from '../../../src/options/settings.js';
import { GLYPHS, ITEM_WORDS, KIND_MASK } from '../../../src/scene/layout.js';
import type { Scene } from '../../../src/scene/scene.js';
import { sharedPath } from '../../support/shared.js';
import { type Agreement, inkAgreement, inkOf, overlay } from './ink.js';
import { type Picture, readPicture } from './picture.js';

/** In the reference, black is geometry and grey is where text may lie. */
const BLACK = 64;
/** Ours is in colour and anti-aliased, so anything that is clearly not paper is ink. */
const NOT_PAPER = 240;

export interface SecondOpinion {
  readonly picture: string;
  readonly window: string;
  readonly width: number;
  readonly height: number;
}

/** By the drawing's path below `corpus/`. */
export function secondOpinions(): Map<string, SecondOpinion> {
  const rows = readFileSync(sharedPath('second-opinion', 'INDEX.tsv'), 'utf8').trim().split('\n').slice(1);
  return new Map(
    rows.map((row) => {
      const [drawing, picture, window, width, height] = row.split('\t');
      return [drawing, { picture, window, width: Number(width), height: Number(height) }];
    }),
  );
}

export interface Comparison extends Agreement {
  /** The score with our text left out. The reference's text boxes are those of a narrower font than most drawings use. */
  readonly geometry: number;
  readonly warnings: Warning[];
  overlay(): Picture;
}

export async function compare(drawing: string, { picture, ...frame }: SecondOpinion): Promise<Comparison> {
  const { settings } = readPlotOptions({ ...frame, layout: 'model', format: 'raw', noLineweights: true }, false);
  const engine = new Engine(nodeHost);
  await engine.open(0, sharedPath('corpus', drawing), {});
  const { plot, sceneId, warnings } = await engine.plan(0, settings);
  const scene = await engine.scene(0, sceneId);
  const ours = inkOf(draw(scene, plot), NOT_PAPER);
  const lines = inkOf(draw(...withoutText(scene, plot)), NOT_PAPER);
  engine.close(0);

  const theirs = readPicture(sharedPath('second-opinion', picture));
  const reference = [inkOf(theirs, BLACK), inkOf(theirs, NOT_PAPER)] as const;
  const agreement = inkAgreement(ours, ...reference);
  const geometry = Math.min(agreement.recall, inkAgreement(lines, ...reference).precision);
  return { ...agreement, geometry, warnings, overlay: () => overlay(ours, ...reference) };
}

function draw(scene: Scene, plot: Plot): Picture {
  const bands = Array.from({ length: bandCount(plot) }, (_, i) => plotBand(scene, plot, i).bytes);
  return { ...plot.page, data: Buffer.concat(bands) };
}

/** Gives every run of glyphs a pen that draws nothing. */
function withoutText(scene: Scene, plot: Plot): [Scene, Plot] {
  const items = scene.items.slice();
  for (let at = 0; at < items.length; at += ITEM_WORDS) {
    if ((items[at] & KIND_MASK) === GLYPHS) items[at + 1] = plot.pens.length;
  }
  const pens = plot.pens.concat(plot.pens.slice(0, 1).map((pen) => ({ ...pen, opacity: 0 })));
  return [
    { ...scene, items },
    { ...plot, pens },
  ];
}
