/** What `-o` means for these inputs. */
import { extname } from 'node:path';
import { invalid } from '../../base/invalid.js';
import { formatNamed, FORMATS } from '../../output/formats.js';
import { isLibraryPart } from '../library-part.js';
import { statOf } from '../stat.js';
import { isGlob, isSameFile, namesFolder, STANDARD_STREAM } from './paths.js';

export interface Target {
  /** One input to one file; all inputs to the pages of one file; or each to a file in a folder. */
  readonly kind: 'file' | 'volume' | 'folder';
  readonly path: string;
  /** As given, or as the output's name implies. */
  readonly format: string;
  /** The inputs are, or may turn out to be, more than one. */
  readonly several: boolean;
}

export function targetOf(inputs: readonly string[], output: string | undefined, format: string | undefined): Target {
  const [first] = inputs;
  const several = inputs.length > 1 || isGlob(first) || (!!statOf(first)?.isDirectory() && !isLibraryPart(first));
  const implied = formatNamed(extname(output ?? '').slice(1));
  if (output !== undefined && !namesFolder(output)) {
    if (!several) {
      if (!format && !implied && output !== STANDARD_STREAM) {
        throw invalid(`cannot tell the format of ${output}; end it in .png, .tif, .pdf or the like, or give --format`);
      }
      if (output !== STANDARD_STREAM && isSameFile(first, output))
        throw invalid('the output would overwrite the input');
      return { kind: 'file', path: output, format: format ?? implied ?? 'png', several };
    }
    if (implied || output === STANDARD_STREAM) {
      const chosen = format === undefined ? implied : formatNamed(format);
      if (!chosen || !FORMATS[chosen].manyPages) {
        throw invalid('several drawings need a folder, a TIFF or a PDF as output');
      }
      return { kind: 'volume', path: output, format: chosen, several };
    }
  }
  return { ...folderTarget(inputs, output, format), several };
}

/** For a command that writes only into a folder. */
export function folderTarget(inputs: readonly string[], output = '.', format = 'png'): Target {
  if (inputs.includes(STANDARD_STREAM)) throw invalid('standard input needs a file or - as output');
  if (!namesFolder(output) && (output === STANDARD_STREAM || statOf(output) || formatNamed(extname(output).slice(1)))) {
    throw invalid(`the output must be a folder, and ${output} is not`);
  }
  return { kind: 'folder', path: output, format, several: true };
}
