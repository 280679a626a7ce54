/** Whether a drawing comes out whole: drawn, not blank, and with no entity left out of any of its layouts. */
import { readdirSync } from 'node:fs';
import { open, type RenderResult, type WarningCode, WhiteprintError } from 'whiteprint';
import { corpusFiles, sharedPath } from '../../support/shared.js';

const LOSSES: readonly WarningCode[] = [
  ...(['unsupported-entity', 'bad-entity', 'bad-object', 'bad-image', 'block-cycle', 'truncated-file'] as const),
  ...(['missing-block', 'missing-xref', 'missing-image', 'missing-shape', 'missing-underlay'] as const),
];

/** Every DXF and DWG of the field set and the corpus, below the shared folder. */
export function censusFiles(): string[] {
  const field = readdirSync(sharedPath('field/drawings')).filter((name) => /\.(dxf|dwg)$/i.test(name));
  return [
    ...field.sort().map((name) => `field/drawings/${name}`),
    ...corpusFiles('.dxf', '.dwg').map((name) => `corpus/${name}`),
  ];
}

/** What keeps it from being whole. */
export async function lossesOf(file: string): Promise<string[]> {
  try {
    const drawing = await open(sharedPath(file), { workers: 0 });
    try {
      const saved = await drawing.render({ format: 'raw', color: 'gray', size: 512 });
      const { warnings } = await drawing.render({ format: 'raw', color: 'gray', size: 64, layout: 'all' });
      const lost = warnings
        .filter(({ code }) => LOSSES.includes(code))
        .map(({ code, subject }) => `${code} ${subject}`);
      return isBlank(saved) ? ['blank', ...lost] : lost;
    } finally {
      await drawing.close();
    }
  } catch (error) {
    if (!(error instanceof WhiteprintError) || error.code === 'internal') throw error;
    return [error.message];
  }
}

function isBlank({ data }: RenderResult): boolean {
  return data.every((level) => level > 240);
}
