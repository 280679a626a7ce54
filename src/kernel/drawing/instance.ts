/** One instance of the drawing kernel. Its imports go to whichever drawing it holds at the time. */
import { WhiteprintError } from '../../base/errors.js';
import wasm from '../generated/drawing-wasm.js';
import { compileKernel, kernelHealth } from '../module.js';
import type { ComposerHost, DrawingExports, ReaderHost } from './interface.js';

export interface Tenant {
  readonly reader: Partial<ReaderHost>;
  readonly composer: ComposerHost | undefined;
  memoryGrew(): void;
}

type Call = (a?: unknown, b?: unknown, c?: unknown, d?: unknown, e?: unknown, f?: unknown) => unknown;

const trigonometry = Math as unknown as WebAssembly.ModuleImports;
let module: WebAssembly.Module | undefined;

export class Instance {
  readonly exports: DrawingExports;
  tenant: Tenant | undefined = undefined;
  /** A trap leaves its state unknown, so no other drawing may have it. */
  hasTrapped = false;

  constructor() {
    module ??= compileKernel(wasm);
    const imports = { host: {} as Record<string, Call>, composer: {} as Record<string, Call> };
    for (const { module: from, name } of WebAssembly.Module.imports(module)) {
      if (from === 'trigonometry') continue;
      const host = (): Record<string, Call> =>
        (from === 'host' ? this.tenant!.reader : this.tenant!.composer) as unknown as Record<string, Call>;
      imports[from as keyof typeof imports][name] = (a, b, c, d, e) => host()[name](a, b, c, d, e);
    }
    imports.host.memoryGrew = () => this.tenant?.memoryGrew();
    const entries = Object.entries(new WebAssembly.Instance(module, { ...imports, trigonometry }).exports);
    this.exports = Object.fromEntries(
      entries.map(([name, value]) => [name, typeof value === 'function' ? this.watched(value as Call) : value]),
    ) as unknown as DrawingExports;
  }

  private watched(run: Call): Call {
    return (a, b, c, d, e, f) => {
      try {
        return run(a, b, c, d, e, f);
      } catch (error) {
        // Any other exception has only passed through, from one of the imports.
        if (!(error instanceof WebAssembly.RuntimeError)) throw error;
        kernelHealth.traps++;
        this.hasTrapped = true;
        if (!error.message.includes('unreachable')) throw error;
        throw new WhiteprintError('limit', 'reading this drawing takes more memory than there is', { cause: error });
      }
    };
  }
}
