/** From a symbol's files to a Sketch. */
import { DEFAULT_LIMITS } from '../../base/limits.js';
import type { Warning } from '../../base/warnings.js';
import type { Library, LibraryFile, LibraryFolder } from '../host.js';
import type { SymbolParameter } from '../info.js';
import { Sketch } from '../sketch/sketch.js';
import { drawGdl } from './gdl/parts.js';
import { drawHouseModeller } from './housemodeller/symbols.js';
import { type Language, LANGUAGES } from '../symbol-languages.js';
import { Reader } from './library.js';
import { Machine } from './machine.js';
import { drawMlc } from './mlc/statements.js';
import { describe, type Given } from './parameters.js';

/** A script, or the folder of a GDL library part. `name` is for messages. */
export type SymbolInput = { readonly name: string } & (
  | { readonly language: Language; readonly script: LibraryFile }
  | { readonly language: 'gdl'; readonly part: LibraryFolder }
);

export interface DrawnSymbol {
  /** For `render`, `stream` or `open`, or to place in another Sketch. In metres, but for MLC in millimetres. */
  sketch: Sketch;
  parameters: SymbolParameter[];
  /** Whatever was left out or substituted, with its file and line. */
  warnings: Warning[];
  /** The lines that `PRINT` or `dprint` wrote. */
  printed: string[];
}

export function languageOf(name: string): Language | undefined {
  const extension = /\.(\w+)$/.exec(name)?.[1].toLowerCase();
  return LANGUAGES.find((language) => language === extension);
}

export async function runSymbol(
  input: SymbolInput,
  library: Library,
  { param = {}, encoding }: { readonly param?: Given; readonly encoding?: string },
  limits = DEFAULT_LIMITS,
): Promise<DrawnSymbol> {
  const machine = new Machine();
  const reader = new Reader(machine, library, encoding, limits);
  machine.position = { file: input.name, line: 1 };
  try {
    const source = 'part' in input ? input.part : await reader.text(input.script, input.name);
    const parameters = await (typeof source !== 'string' || input.language === 'gdl'
      ? drawGdl(machine, reader, input.name, source, param)
      : input.language === 'sym'
        ? drawHouseModeller(machine, reader, input.name, source, param)
        : drawMlc(machine, input.name, source, param));
    return {
      sketch: machine.pen.drawOn(new Sketch({ units: input.language === 'mlc' ? 'mm' : 'm' })),
      parameters: parameters.map(describe),
      warnings: machine.warnings.list(),
      printed: machine.printed,
    };
  } catch (error) {
    throw machine.located(error);
  }
}
