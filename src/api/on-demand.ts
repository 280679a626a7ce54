/** Asks the caller for what a drawing lacks. Its warnings tell what that is. */
import { fileForScript, scriptOf } from '../assets/fonts/script-names.js';
import type { Warning } from '../base/warnings.js';
import type { FileRequest, LoadFile } from '../options/options.js';

/** A drawing can name any number of files. */
const MAX_REQUESTS = 256;

function requestFor({ code, subject }: Warning): FileRequest | undefined {
  if (code === 'missing-cjk-font') return { kind: 'script', name: 'cjk' };
  if (code === 'missing-character') return { kind: 'script', name: scriptOf(parseInt(subject.slice(2), 16)) };
  if (code === 'missing-font') return { kind: 'font', name: subject };
  if (code === 'missing-xref' && !subject.includes(': ')) return { kind: 'xref', name: subject };
  if (code === 'missing-image') return { kind: 'image', name: subject };
  if (code === 'missing-underlay' && !subject.includes(': ')) return { kind: 'underlay', name: subject };
  const table = code === 'missing-plot-style' && /^(.*) was not found$/.exec(subject);
  return table ? { kind: 'plot-style', name: table[1] } : undefined;
}

/** The name by which the drawing will find it. */
function fileNameOf({ kind, name }: FileRequest, file: Uint8Array): string {
  if (kind === 'script') return fileForScript(name);
  if (kind !== 'font' || /\.\w{3}$/.test(name)) return name;
  return String.fromCharCode(...file.subarray(0, 7)) === 'AutoCAD' ? `${name}.shx` : `${name}.ttf`;
}

export class Supplier {
  private readonly answers = new Map<string, Promise<[string, Uint8Array] | undefined>>();

  constructor(private readonly loadFile: LoadFile) {}

  /** The files that have come for these warnings. Each is asked for once. */
  async filesFor(warnings: readonly Warning[]): Promise<Record<string, Uint8Array>> {
    const answers = warnings
      .flatMap((warning) => requestFor(warning) ?? [])
      .map((request) => {
        const key = `${request.kind} ${request.name}`;
        if (!this.answers.has(key) && this.answers.size < MAX_REQUESTS) this.answers.set(key, this.ask(request));
        return this.answers.get(key);
      });
    return Object.fromEntries((await Promise.all(answers)).filter((answer) => answer !== undefined));
  }

  private async ask(request: FileRequest): Promise<[string, Uint8Array] | undefined> {
    const file = await this.loadFile({ ...request });
    if (!file) return undefined;
    const bytes = ArrayBuffer.isView(file)
      ? file
      : new Uint8Array(file instanceof Blob ? await file.arrayBuffer() : file);
    return [fileNameOf(request, bytes), bytes];
  }
}
