import { readFileSync, writeFileSync } from 'node:fs';

/** The arguments of a report that are parts of names: none keeps everything. */
export function isChosen(name: string): boolean {
  const parts = process.argv.slice(2).filter((argument) => !argument.startsWith('--'));
  return parts.length === 0 || parts.some((part) => name.includes(part));
}

/** With `--record`, makes these the scores that CI holds us to. */
export function recordScores(file: URL, scores: readonly (readonly [name: string, score: number | number[]])[]): void {
  if (!process.argv.includes('--record')) return;
  const round = (score: number): number => Number(score.toFixed(3));
  const rounded = Object.fromEntries(
    scores.map(([name, score]) => [name, Array.isArray(score) ? score.map(round) : round(score)]),
  );
  writeFileSync(file, `${JSON.stringify({ ...JSON.parse(readFileSync(file, 'utf8')), ...rounded }, undefined, 2)}\n`);
}
