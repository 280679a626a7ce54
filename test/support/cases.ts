/** The small failing inputs in `test/cases/`, most of them with a twin that says the same plainly. */
import { fileURLToPath } from 'node:url';
import { render, type RenderOptions } from 'whiteprint';

export function casePath(name: string) {
  return fileURLToPath(new URL(`../cases/${name}`, import.meta.url));
}

export async function drawCase(name: string, options: RenderOptions = {}) {
  const result = await render(casePath(name), { format: 'raw', workers: 0, systemFonts: false, ...options });
  return { ...result, data: Buffer.from(result.data), codes: result.warnings.map(({ code }) => code) };
}
