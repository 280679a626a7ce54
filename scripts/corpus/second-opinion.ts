/** Our model space against ezdxf's, in the same window and at the same size. */
import { readFileSync } from 'node:fs';
import { render, type Warning } from 'whiteprint';
import { sharedPath } from '../shared.js';
import { type Agreement, inkAgreement, inkOf, overlay } from './ink.js';
import { type Picture, readPicture } from './picture.js';

/** In the reference, black is geometry and grey is where text may lie. */
const BLACK = 64;
/** Ours is in colour and anti-aliased, so anything that is clearly not paper is ink. */
const NOT_PAPER = 224;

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
  readonly warnings: Warning[];
  overlay(): Picture;
}

export async function compare(drawing: string, { picture, ...frame }: SecondOpinion): Promise<Comparison> {
  const options = { ...frame, layout: 'model', format: 'raw', noLineweights: true, workers: 0 } as const;
  const result = await render(sharedPath('corpus', drawing), options);
  const ours = inkOf(result, NOT_PAPER);
  const theirs = readPicture(sharedPath('second-opinion', picture));
  const inks = [ours, inkOf(theirs, BLACK), inkOf(theirs, NOT_PAPER)] as const;
  return { ...inkAgreement(...inks), warnings: result.warnings, overlay: () => overlay(...inks) };
}
