/** Loads a library part or a lone script, and the macros that it calls. */
import { WhiteprintError } from '../../../base/errors.js';
import type { LibraryFolder } from '../../host.js';
import { checkDepth, COSTS } from '../budget.js';
import { below, type Reader } from '../library.js';
import type { Machine } from '../machine.js';
import { freeNames, type Given, type Parameter, settle } from '../parameters.js';
import { Parser } from '../parser.js';
import type { Value } from '../values.js';
import { Attributes } from './attributes.js';
import { basicGeometry } from './basic-geometry.js';
import { type Arguments, GdlFrame, type GdlParser, type Project } from './frame.js';
import { defaultGlobals, HOST_GLOBAL } from './globals.js';
import { GDL } from './grammar.js';
import { readParameters } from './paramlist.js';

interface Part {
  readonly name: string;
  readonly script: GdlParser;
  readonly labels: GdlParser['labels'];
  /** Undefined for a lone script, which takes any. */
  readonly parameters: readonly Parameter[] | undefined;
  /** Of the parameters, in the order in which a list of values sets them. */
  readonly keys: readonly string[];
}

const PARAMETER_LIST = 'paramlist.xml';
/** The master script runs first, and shares its variables and labels. */
const SCRIPTS = ['scripts/1d.gdl', 'scripts/2d.gdl'];
/** Every part has these. */
const SIZES: Parameter[] = ['A', 'B', 'ZZYZX'].map((name) => ({ name, type: 'Length', value: 1, description: '' }));
const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];

class Parts implements Project {
  readonly attributes = new Attributes();
  private readonly macros = new Map<string, Part | undefined>();

  constructor(
    readonly name: string,
    private readonly machine: Machine,
    private readonly reader: Reader,
  ) {}

  async load(name: string, source: string | LibraryFolder): Promise<Part> {
    const { machine, reader } = this;
    const script = new Parser(machine, GDL);
    let parameters: Parameter[] | undefined;
    if (typeof source === 'string') script.compile(name, source);
    else {
      for (const path of [PARAMETER_LIST, ...SCRIPTS]) {
        const file = source(path);
        if (!file) continue;
        const shown = name ? `${name}/${path}` : path;
        const text = await reader.text(file, shown);
        if (path === PARAMETER_LIST) parameters = machine.reading(() => readParameters(machine, shown, text));
        else script.compile(shown, text);
      }
    }
    const keys = parameters?.map((parameter) => parameter.name.toLowerCase()) ?? LETTERS;
    return { name, script, labels: script.labels, parameters, keys };
  }

  async call(name: string, { all, values }: Arguments, caller: GdlFrame): Promise<Value[] | undefined> {
    const { machine } = this;
    const key = name.toLowerCase().replace(/\.(gdl|gsm)$/, '');
    if (!this.macros.has(key)) this.macros.set(key, await this.find(name.slice(0, key.length)));
    const macro = this.macros.get(key);
    if (!macro) return key === 'basicgeometry' ? basicGeometry(new Map(values)) : undefined;

    checkDepth(caller.depth + 1, 'macros');
    const frame = new GdlFrame(machine, this, macro, caller);
    const set = (variable: string | undefined, value: Value | undefined): unknown =>
      variable && value !== undefined && frame.variables.set(variable, machine.budget.copy(value));
    machine.budget.spend(COSTS.point * (macro.keys.length + (all ? caller.part.keys.length : 0)));
    macro.parameters?.forEach(({ value }, i) => set(macro.keys[i], value));
    const taken = new Set(all && macro.parameters ? macro.keys : []);
    const kept = new Set(values.map(([given]) => given));
    for (const shared of all ? caller.part.keys : []) {
      if ((!macro.parameters || taken.has(shared)) && !kept.has(shared)) set(shared, caller.variables.get(shared));
    }
    for (const [given, value] of values) set(typeof given === 'number' ? macro.keys[given] : given, value);
    await machine.run(macro.script.instructions, frame);
    machine.pen.remove(frame.base);
    return frame.results;
  }

  private async find(name: string): Promise<Part | undefined> {
    if (/^\.*$|[\\/]/.test(name)) return undefined;
    const folder = this.reader.folderWith(...[PARAMETER_LIST, ...SCRIPTS].map((path) => `${name}/${path}`));
    if (folder) return this.load(name, below(folder, name));
    const file = `${name}.gdl`;
    const script = this.reader.folderWith(file)?.(file);
    return script && this.load(file, await this.reader.text(script, file));
  }
}

/** `source` is a script, or the folder of a library part. Returns its parameters. */
export async function drawGdl(
  machine: Machine,
  reader: Reader,
  name: string,
  source: string | LibraryFolder,
  given: Given,
): Promise<Parameter[]> {
  if (typeof source !== 'string' && !SCRIPTS.some(source)) {
    throw new WhiteprintError('nothing-to-draw', `the library part has no ${SCRIPTS[1]}`);
  }
  const parts = new Parts(name.replace(/\.gdl$/i, ''), machine, reader);
  const part = await parts.load(name, source);
  const globals = defaultGlobals();
  const isSize = (key: string): boolean => SIZES.some((size) => size.name.toLowerCase() === key);
  const declared =
    part.parameters ?? freeNames(part.script, (key) => isSize(key) || globals.has(key) || HOST_GLOBAL.test(key));
  const implied = SIZES.filter((size) => !declared.some((own) => own.name.toUpperCase() === size.name));
  const parameters = [
    ...implied.filter((size) => !part.parameters || part.script.read.has(size.name.toLowerCase())),
    ...declared,
  ];
  const keys = parameters.map((parameter) => parameter.name.toLowerCase());
  const frame = new GdlFrame(machine, parts, { ...part, keys }, globals);
  const own = new Set(keys);
  const values = settle(
    machine,
    parameters,
    given,
    (key) => globals.get(key) ?? (HOST_GLOBAL.test(key) && part.script.read.has(key) ? 0 : undefined),
  );
  for (const [key, value] of values) (own.has(key) ? frame.variables : globals).set(key, machine.budget.copy(value));
  globals.set('a_', globals.get('glob_scale')!);
  parts.attributes.size = Math.max(...['a', 'b'].map((key) => Math.abs(Number(values.get(key))) || 0)) || 1;
  await machine.run(part.script.instructions, frame);
  return parameters;
}
