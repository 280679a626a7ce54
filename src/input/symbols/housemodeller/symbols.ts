/** Loads a HouseModeller symbol with its declarations, and the symbols that it calls. */
import { WhiteprintError } from '../../../base/errors.js';
import { checkDepth, COSTS } from '../budget.js';
import type { Reader } from '../library.js';
import type { Instruction, Machine } from '../machine.js';
import { freeNames, type Given, type Parameter, settle } from '../parameters.js';
import { Parser } from '../parser.js';
import type { Point } from '../pen.js';
import { asNumber, tableOf, type Value } from '../values.js';
import { atPen, plainAppearance } from './drawing.js';
import { type Appearance, type Plan, SymFrame, type SymParser } from './frame.js';
import { EXPRESSIONS, statement } from './grammar.js';

interface Definition {
  readonly group: string;
  readonly script: SymParser;
  readonly instructions: readonly Instruction<SymFrame>[];
  readonly parameters: Parameter[];
  readonly drawTypes: number[];
}

/** What each type that is drawn in the plane is drawn as: a plan, an annotation, a sheet or a title block. */
const FLAT_TYPES = new Map([
  [1, 1],
  [2, 1],
  [3, 1],
  [7, 7],
  [30, 30],
  [31, 1],
  [200, 200],
]);
const PLAN_SCALE = 100;

/** What the program sets before it draws any symbol. */
const HOST_VARIABLES = tableOf<Value>({
  'modelexport zfloor': 0,
  'drawtype ndrawing': 1,
  phase: 2,
  zceiling: 2.4,
  'p1 p2 p3 pn phlogo pplogo date hhversion': '',
  maal: `1:${PLAN_SCALE}`,
});

/** `par name ['text'] [real | int | enum (names) | mat (codes)] [= default]`. */
function declaration(parser: SymParser, constant: () => Value): Parameter {
  const { text: name, key } = parser.name();
  parser.written.add(key);
  const description = parser.peek().kind === 'string' ? String(parser.take().value) : '';
  const type = parser.sees('real', 'int', 'enum', 'mat') ? parser.take().key : 'real';
  const choices = new Map<string, number>();
  let first: number | undefined;
  if (type === 'enum' || type === 'mat') {
    parser.expect('(');
    let value = -1;
    parser.separated(() => {
      if (type === 'mat') {
        value = asNumber(constant());
        if (parser.accept(':')) constant();
      } else {
        const label = parser.peek().kind === 'string' ? String(parser.take().value) : parser.name().text;
        value = parser.accept('=') ? asNumber(constant()) : value + 1;
        choices.set(label.toLowerCase(), value);
      }
      first ??= value;
    });
    parser.expect(')');
  }
  const value = parser.accept('=') ? constant() : first;
  return {
    name,
    type,
    description,
    value: value ?? 0,
    unset: value === undefined,
    choices: type === 'enum' ? choices : undefined,
  };
}

class House implements Plan {
  position: Point = [0, 0];
  trail: Plan['trail'];
  scale = PLAN_SCALE;
  appearance: Appearance = plainAppearance(PLAN_SCALE);
  private readonly definitions = new Map<string, Definition | undefined>();

  constructor(
    private readonly machine: Machine,
    private readonly reader: Reader,
  ) {}

  load(file: string, source: string): Definition {
    const group = /([^/_]+)[/_][^/_]*$/.exec(file)?.[1] ?? '';
    const [parameters, drawTypes]: [Parameter[], number[]] = [[], []];
    // A default may use the parameters before it.
    const defaults = new SymFrame(this, group, this.machine, new Map(), 0);
    const script: SymParser = new Parser(this.machine, {
      ...EXPRESSIONS,
      statement(parser) {
        const constant = (): Value => parser.machine.budget.copy(parser.expression()(defaults));
        if (parser.accept('drawtype')) parser.separated(() => drawTypes.push(asNumber(constant())));
        else if (!parser.accept('par')) statement(parser);
        else {
          const parameter = declaration(parser, constant);
          parameters.push(parameter);
          defaults.set(parameter.name.toLowerCase(), parameter.value);
        }
      },
    });
    return { group, script, instructions: script.compile(file, source).instructions, parameters, drawTypes };
  }

  /** It starts at the pen, and leaves the pen where it ends. */
  async call(name: string, values: Value[], caller: SymFrame): Promise<Value | undefined> {
    const { machine, appearance } = this;
    const { pen, budget } = machine;
    const full = name.includes('_') || !caller.group ? name : `${caller.group}_${name}`;
    if (!this.definitions.has(full)) this.definitions.set(full, await this.find(full));
    const definition = this.definitions.get(full);
    if (!definition) return undefined;

    checkDepth(caller.depth + 1, 'calls');
    budget.spend(COSTS.point * definition.parameters.length);
    const frame = new SymFrame(this, definition.group, machine, caller.globals, caller.depth + 1);
    definition.parameters.forEach(({ name, value }, i) =>
      frame.variables.set(name.toLowerCase(), budget.copy(values[i] ?? value)),
    );
    const { depth } = pen;
    pen.push(atPen(caller), true);
    await machine.run(definition.instructions, frame);
    pen.remove(depth);
    [this.appearance, this.trail] = [appearance, undefined];
    return frame.results[0] ?? 0;
  }

  /** `g_rekt` is `g_rekt.sym`, or `g/rekt.sym`, or failing those `rekt.sym`. */
  private async find(name: string): Promise<Definition | undefined> {
    if (/[\\/]|(^|_)\./.test(name)) return undefined;
    for (const path of new Set(
      [name, name.replace('_', '/'), name.replace(/^[^_]*_/, '')].map((form) => `${form}.sym`),
    )) {
      const file = this.reader.folderWith(path)?.(path);
      if (file) return this.load(path, await this.reader.text(file, path));
    }
    return undefined;
  }
}

export async function drawHouseModeller(
  machine: Machine,
  reader: Reader,
  name: string,
  source: string,
  given: Given,
): Promise<Parameter[]> {
  const house = new House(machine, reader);
  const { group, script, instructions, parameters: declared, drawTypes } = house.load(name, source);
  // What a window or a door gets from its opening has to be given like a parameter.
  const parameters = [...declared, ...freeNames(script, (key) => HOST_VARIABLES.has(key))];
  const flat = drawTypes.length === 0 ? 1 : FLAT_TYPES.get(drawTypes.find((type) => FLAT_TYPES.has(type)) ?? 0);
  const values = settle(machine, parameters, given, (key) => HOST_VARIABLES.get(key));
  const drawType = FLAT_TYPES.get(Number(values.get('drawtype') ?? flat));
  if (drawType === undefined) {
    const types = values.has('drawtype') ? [values.get('drawtype')] : drawTypes.slice(0, 12);
    throw new WhiteprintError('nothing-to-draw', `DrawType ${types.join(', ')} is not drawn in 2D`);
  }
  if (drawType >= 30) house.appearance = plainAppearance((house.scale = 1));
  const frame = new SymFrame(house, group, machine, new Map(HOST_VARIABLES), 0);
  const own = new Set(declared.map((parameter) => parameter.name.toLowerCase()));
  for (const [key, value] of values)
    (own.has(key) ? frame.variables : frame.globals).set(key, machine.budget.copy(value));
  frame.globals.set('drawtype', drawType);
  await machine.run(instructions, frame);
  return parameters;
}
