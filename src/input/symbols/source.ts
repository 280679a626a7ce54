/** A symbol as an input of the engine. */
import type { InputContext, InputFile, Library } from '../host.js';
import { dataOf } from '../sketch/sketch.js';
import { type Sheet, sheetOf, SketchSource } from '../sketch/source.js';
import type { Source } from '../source.js';
import { fileOf, memoryLibrary } from './library.js';
import { languageOf, runSymbol, type SymbolInput } from './symbol.js';

/** `input` is a path, or a File. */
export async function openSymbol(input: InputFile, { name, host, settings, resources }: InputContext): Promise<Source> {
  const path = typeof input === 'string' ? input : undefined;
  const folders = await host.symbolFolders?.(path, settings);
  const symbol: SymbolInput = folders?.part
    ? { ...folders.part, language: 'gdl' }
    : {
        name,
        language: languageOf(name)!,
        script: fileOf(path ? host.readFile(path, resources.limits) : (input as File)),
      };
  const inMemory = memoryLibrary(settings.files ?? {});
  const library: Library = (wanted) => [...inMemory(wanted), ...(folders?.library(wanted) ?? [])];
  const { sketch, parameters, warnings } = await runSymbol(symbol, library, settings, resources.limits);
  const sheet = sheetOf(dataOf(sketch));
  const draw: Sheet['draw'] = (composer) => {
    composer.warnings.addAll(warnings);
    sheet.draw(composer);
  };
  return new SketchSource({ ...sheet, format: symbol.language, parameters, draw }, resources, settings.fontMap);
}
