/** Declarations, attributes, and the statement as a whole. */
import { checkElements, COSTS } from '../budget.js';
import { asNumber, Fault, shortened, tableOf, textOf, type Value } from '../values.js';
import { type Expression, fixedSize } from '../variables.js';
import { DEFINERS, defineStandIn, SETTERS } from './attributes.js';
import { call, CONTROL, ends } from './control.js';
import type { Command, GdlFrame, GdlParser } from './frame.js';
import { SHAPES } from './shapes.js';
import { beginParagraph, defineTextBlock, spanOf, TEXTS } from './text.js';

/** For editing, for the dialog or for 3D: they leave no trace on a plan. */
const IGNORED =
  /^(hot(spot|line|arc)2?|values(\{2\})?|parameters|lock|hideparameter|ui_.*|line_property|material|building_material|resol|toler|radius|model|shadow|sect_(fill|attrs)(\{2\})?|file_dependence|breakpoint|wall(hole|block|line|arc)2(\{2\})?)$/;
/** They need a 3D engine, a picture or a part of the binary file. */
const UNSUPPORTED = /^((project2|picture2)(\{\d\})?|fragment2|drawing[23](\{\d\})?)$/;
const CLOSERS = ['else', 'endif', 'next', 'endwhile', 'until', 'endparagraph', 'then'];

const COMMANDS = tableOf<Command>({
  ...SHAPES,
  ...TEXTS,
  put(values, { buffer, machine }) {
    checkElements(buffer.length + values.length, 'the parameter buffer');
    machine.budget.spend(values.length);
    for (const value of values) buffer.push(value);
  },
  print(values, { machine }) {
    machine.budget.spend(COSTS.letter * values.length);
    machine.print(values.map((value) => (value instanceof Map ? '{…}' : machine.budget.text(textOf(value)))).join(' '));
  },
});

/** The rest of the statement, in which an array stands for its elements. */
function valuesOf(parser: GdlParser): (frame: GdlFrame) => Value[] {
  const list = parser.list(undefined, () => ends(parser) || parser.sees('additional_data'));
  return (frame) => frame.machine.budget.flatten(list(frame));
}

/** What it takes from the parameter buffer must still be taken. */
function skip(parser: GdlParser): void {
  while (!ends(parser)) {
    if (parser.sees('get') && parser.peek(1).key === '(') parser.emit(parser.expression());
    else parser.take();
  }
}

function assignment(parser: GdlParser): void {
  const target = parser.reference(true);
  parser.expect('=');
  const value = parser.expression();
  parser.emit((frame) => target.write(frame, value(frame)));
}

function array(parser: GdlParser): void {
  const { key } = parser.name();
  const sizes: (Expression<GdlFrame> | undefined)[] = [];
  while (sizes.length < 2 && parser.accept('[')) {
    sizes.push(parser.sees(']') ? undefined : parser.expression());
    parser.expect(']');
  }
  parser.written.add(key);
  parser.emit((frame) => {
    const [rows, columns] = sizes.map((size) => size && Math.max(0, Math.round(asNumber(size(frame)))));
    const count = (rows ?? 0) * (columns || 1);
    checkElements(count, `the array ${key}`);
    frame.machine.budget.spend(COSTS.element * count + COSTS.container * (sizes.length > 1 ? (rows ?? 0) + 1 : 1));
    const made = (size: number | undefined, element: () => Value): Value[] =>
      size ? fixedSize(Array.from({ length: size }, element)) : [];
    frame.set(
      key,
      made(rows, () => (sizes.length > 1 ? made(columns, () => 0) : 0)),
    );
  });
}

/** A name, which no comma need follow, and then values. */
function named(parser: GdlParser, run: (name: Value, values: Value[], frame: GdlFrame) => void): void {
  const name = parser.expression();
  parser.accept(',');
  if (parser.accept('filltypes_mask')) {
    parser.expression();
    parser.accept(',');
  }
  const values = valuesOf(parser);
  parser.emit((frame) => run(name(frame), values(frame), frame));
  if (parser.sees('additional_data')) skip(parser);
}

function define(parser: GdlParser): void {
  const { key, text } = parser.name();
  const definer = DEFINERS.get(key);
  if (definer) {
    return named(parser, (name, values, { project, machine }) => {
      machine.budget.spend(COSTS.call + COSTS.point * values.length);
      definer(textOf(name), values, project.attributes);
    });
  }
  if (/_(fill|line)$/.test(key)) {
    const name = parser.expression();
    parser.emit((frame) => {
      frame.machine.warn('unsupported-feature', `DEFINE ${shortened(text)}`);
      defineStandIn(key, name(frame), frame.project.attributes);
    });
  }
  skip(parser);
}

const insideParagraph = new WeakSet<GdlParser>();

/** Within it, an expression on its own is text. Pens and styles that it sets last only to its end. */
function paragraph(parser: GdlParser): void {
  let outer: Pick<GdlFrame['settings'], 'pen' | 'style'> | undefined;
  named(parser, (name, values, frame) => {
    outer = { pen: frame.settings.pen, style: frame.settings.style };
    beginParagraph(name, values, frame);
  });
  insideParagraph.add(parser);
  parser.block(['endparagraph']);
  insideParagraph.delete(parser);
  parser.emit((frame) => Object.assign(frame.settings, outer));
}

const KEYWORDS = tableOf<(parser: GdlParser) => void>({
  ...CONTROL,
  let: assignment,
  dim: (parser) => parser.separated(() => array(parser)),
  dict: (parser) =>
    parser.separated(() => {
      const target = parser.reference(true);
      parser.emit((frame) => target.write(frame, new Map()));
    }),
  set: (parser) => parser.statement(),
  define,
  paragraph,
  textblock: (parser) => named(parser, (name, values, frame) => defineTextBlock(name, values, false, frame)),
  textblock_: (parser) => named(parser, (name, values, frame) => defineTextBlock(name, values, true, frame)),
});

/** The name of a macro is a command too. Whether there is one shows only when it is run. */
function unknown(parser: GdlParser, name: string): void {
  const start = parser.at;
  const leaveOut = (_: string, { machine }: GdlFrame): void => machine.deprive('unsupported-entity', name);
  try {
    call(parser, () => name, leaveOut);
    if (ends(parser)) return;
    parser.instructions.pop();
  } catch (error) {
    if (!(error instanceof Fault) || error.code === 'limit') throw error;
    parser.machine.budget.spend(COSTS.fault);
  }
  parser.at = start;
  skip(parser);
  parser.emit((frame) => leaveOut(name, frame));
}

function label(parser: GdlParser): void {
  const { value } = parser.take();
  const at = parser.instructions.length;
  parser.labels.set(value, at);
  if (typeof value === 'string' && !parser.labels.has(value.toLowerCase())) parser.labels.set(value.toLowerCase(), at);
}

export function statement(parser: GdlParser): void {
  const { kind, key, text } = parser.peek();
  const after = parser.peek(1).key;
  const isKeyword = KEYWORDS.has(key) || SETTERS.has(key) || COMMANDS.has(key) || IGNORED.test(key);
  if (insideParagraph.has(parser) && !isKeyword && after !== '=') {
    const content = parser.expression();
    return parser.emit((frame) => frame.paragraph?.spans.push(spanOf(content(frame), frame)));
  }
  if ((kind === 'number' || kind === 'string') && after === ':') return label(parser);
  if (kind !== 'name' || CLOSERS.includes(key)) return parser.fail('a statement');
  if (after === '=' || after === '[' || after === '.') return assignment(parser);
  parser.take();
  if (KEYWORDS.has(key)) return KEYWORDS.get(key)!(parser);
  if (key === 'del' && parser.accept('top')) return parser.emit(({ machine, base }) => machine.pen.remove(base));
  const setter = SETTERS.get(key);
  const command = setter ? ([value = 0]: Value[], frame: GdlFrame): void => setter(value, frame) : COMMANDS.get(key);
  if (command) {
    const values = valuesOf(parser);
    return parser.emit((frame) => command(values(frame), frame));
  }
  if (!IGNORED.test(key) && !UNSUPPORTED.test(key)) return unknown(parser, text);
  skip(parser);
  if (UNSUPPORTED.test(key)) parser.emit(({ machine }) => machine.warn('unsupported-entity', key.toUpperCase()));
}
