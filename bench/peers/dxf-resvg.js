// DXF to SVG with `dxf`, then to PNG with resvg. Run as a script, it is the cold peer: dxf-resvg.js IN OUT SIZE
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Resvg } from '@resvg/resvg-js';
import dxf from 'dxf';

export function dxfToPng(bytes, size) {
  const svg = new dxf.Helper(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString()).toSVG();
  const [x, y, width, height] = /viewBox="([^"]+)"/.exec(svg)[1].split(' ').map(Number);
  const fitTo = { mode: width >= height ? 'width' : 'height', value: size };
  // It draws no text, so it need not look for fonts.
  const image = new Resvg(svg, {
    fitTo,
    background: 'white',
    font: { loadSystemFonts: false },
    logLevel: 'off',
  }).render();
  return { png: image.asPng(), width: image.width, height: image.height, window: [x, -y - height, x + width, -y] };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [input, output, size] = process.argv.slice(2);
  writeFileSync(output, dxfToPng(readFileSync(input), Number(size)).png);
}
