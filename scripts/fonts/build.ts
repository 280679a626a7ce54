/** Embeds the built-in fonts in modules, so that a bundler splits them off and nothing is fetched by path. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { packArimo } from './arimo.js';
import { ornateFaces, plainFaces } from './stroke-fonts.js';

export function compileFonts(folder: URL): void {
  mkdirSync(folder, { recursive: true });
  const write = (name: string, value: string): void =>
    writeFileSync(new URL(`${name}.ts`, folder), `// Built by scripts/fonts/build.ts\nexport default ${value};\n`);
  const table = (faces: Record<string, Uint8Array>): string =>
    `{\n${Object.entries(faces)
      .map(([name, bytes]) => `  ${name}: ${literal(bytes, 'hex')},\n`)
      .join('')}}`;
  write('plain-faces', table(plainFaces()));
  // One text, so that it can be stored once for both engines.
  const ornate = Object.entries(ornateFaces());
  const entries = ornate.map(([name, bytes]) => `${name}:${Buffer.from(bytes).toString('hex')}`);
  const names = ornate.map(([name]) => `'${name}'`).join(' | ');
  write('ornate-faces', `'${entries.join()}' as string;\nexport type OrnateFace = ${names}`);
  write('arimo-regular', literal(packArimo('regular')));
  write('arimo-bold', literal(packArimo('bold')));
}

function literal(bytes: Uint8Array, encoding: 'hex' | 'base64' = 'base64'): string {
  return `'${Buffer.from(bytes).toString(encoding)}' as string`;
}
