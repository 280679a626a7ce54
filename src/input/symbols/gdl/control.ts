/** Conditions, loops, jumps and calls. The parser is past each one's keyword. */
import { checkDepth, COSTS } from '../budget.js';
import { asNumber, asString, Fault, kindOf, shortened, type Value } from '../values.js';
import type { Expression, Reference } from '../variables.js';
import type { Arguments, GdlFrame, GdlParser } from './frame.js';

export const ends = (parser: GdlParser): boolean => parser.ends() || parser.sees('else', 'endif');

function goTo(parser: GdlParser, returns: boolean): void {
  const expression = parser.expression();
  parser.emit((frame) => {
    const label = expression(frame);
    const { labels } = frame.part;
    const at =
      labels.get(label) ??
      (typeof label === 'string' ? labels.get(frame.machine.budget.text(label).toLowerCase()) : undefined);
    if (at === undefined) throw new Fault(`there is no label with ${kindOf(label)}`);
    if (returns) checkDepth(frame.returns.push(frame.next), 'subroutines');
    frame.next = at;
  });
}

/** What follows THEN or ELSE on the same line: one statement, or a label to go to. */
function branch(parser: GdlParser): void {
  const { kind } = parser.peek();
  if (kind === 'number' || kind === 'string') goTo(parser, false);
  else parser.statement();
}

function conditional(parser: GdlParser): void {
  const skip = parser.jumpUnless(parser.expression());
  if (!parser.sees('goto', 'gosub')) parser.expect('then');
  const isBlock = ends(parser);
  if (!isBlock) branch(parser);
  if (isBlock ? parser.block(['else', 'endif']) === 'endif' : !parser.accept('else')) return void parser.land(skip);
  const done = parser.jump();
  parser.land(skip);
  if (parser.ends()) parser.block(['endif']);
  else branch(parser);
  parser.land(done);
}

function counting(parser: GdlParser): void {
  const counter = parser.reference(true);
  parser.expect('=');
  const first = parser.expression();
  parser.expect('to');
  const last = parser.expression();
  const step = parser.accept('step') ? parser.expression() : (): number => 1;
  // The end and the step are fixed when the loop starts. No script can spell this name.
  const slot = ` loop ${parser.instructions.length}`;
  const done = { at: 0 };
  const goesOn = (value: number, [end, by]: number[]): boolean =>
    (by < 0 ? end - value : value - end) <= Math.abs(by) * 1e-9;
  parser.emit((frame) => {
    const [value, ...range] = [first, last, step].map((expression) => asNumber(expression(frame)));
    frame.variables.set(slot, range);
    counter.write(frame, value);
    if (!goesOn(value, range)) frame.next = done.at;
  }, done);
  const body = parser.land();
  parser.block(['next']);
  if (!ends(parser)) parser.name();
  parser.emit((frame) => {
    const range = frame.variables.get(slot) as number[] | undefined;
    if (!range) throw new Fault('NEXT was reached without its FOR');
    const value = asNumber(counter.read(frame)) + range[1];
    counter.write(frame, value);
    if (goesOn(value, range)) frame.next = body.at;
  });
  parser.land(done);
}

/** A WHILE that has a DO starts a loop of its own. */
function endsDo(parser: GdlParser): boolean {
  if (!parser.sees('while')) return false;
  for (let ahead = 1; !parser.ends(ahead); ahead++) if (parser.peek(ahead).key === 'do') return false;
  return true;
}

/** All that follows the macro's name. `missing` is called if there is no such macro. */
export function call(
  parser: GdlParser,
  name: Expression<GdlFrame>,
  missing: (name: string, frame: GdlFrame) => void,
): void {
  const stops = (): boolean => ends(parser) || parser.sees('returned_parameters');
  parser.accept(',');
  parser.accept('parameters');
  const all = parser.accept('all');
  parser.accept(',');
  const argument = (): { key: string | undefined; value: Expression<GdlFrame> | undefined } => {
    const key = parser.peek().kind === 'name' && parser.peek(1).key === '=' ? parser.take().key : undefined;
    if (key) parser.take();
    return { key, value: parser.accept('default') ? undefined : parser.expression() };
  };
  const given = stops() ? [] : parser.separated(argument, stops);
  const outputs = parser.accept('returned_parameters') ? parser.separated(() => parser.reference(true)) : [];
  parser.emit(async (frame) => {
    frame.machine.budget.spend(COSTS.call);
    const macro = frame.machine.budget.text(asString(name(frame)));
    const values: Arguments['values'] = given.map(({ key, value }, i) => [key ?? i, value?.(frame)]);
    const { position } = frame.machine;
    const results = await frame.project.call(macro, { all, values }, frame);
    frame.machine.position = position;
    if (results) store(results, outputs, frame);
    else missing(shortened(macro), frame);
  });
}

/** An array among the variables takes all the values that are left. */
function store(results: Value[], outputs: readonly Reference<GdlFrame>[], frame: GdlFrame): void {
  outputs.forEach((output, i) => {
    const takesRest = output.isWhole && Array.isArray(frame.get(output.name)) && !Array.isArray(results[i]);
    output.write(frame, takesRest ? results.splice(i) : (results[i] ?? 0));
  });
}

export const CONTROL: Record<string, (parser: GdlParser) => void> = {
  if: conditional,
  for: counting,
  goto: (parser) => goTo(parser, false),
  gosub: (parser) => goTo(parser, true),
  return: (parser) =>
    parser.emit((frame) => {
      if (frame.returns.length === 0) throw new Fault('RETURN was reached without a GOSUB');
      frame.next = frame.returns.pop()!;
    }),
  'end exit'(parser) {
    const results = parser.list(undefined, () => ends(parser));
    parser.emit((frame) => frame.end(results(frame)));
  },
  while(parser) {
    const start = parser.land();
    const done = parser.jumpUnless(parser.expression());
    parser.expect('do');
    parser.block(['endwhile']);
    parser.jump(start);
    parser.land(done);
  },
  do(parser) {
    const start = parser.land();
    parser.block(['while'], () => endsDo(parser));
    const done = parser.jumpUnless(parser.expression());
    parser.jump(start);
    parser.land(done);
  },
  repeat(parser) {
    const start = parser.land();
    parser.block(['until']);
    const condition = parser.expression();
    parser.emit((frame) => condition(frame) !== 0 || (frame.next = start.at));
  },
  call(parser) {
    // A name without quotes is a variable if that holds text, and otherwise the macro's own.
    const { kind, key, text } = parser.peek();
    const isBare = kind === 'name' && !['[', '.', '(', '+'].includes(parser.peek(1).key);
    if (isBare || kind === 'string') parser.take();
    const literal = kind === 'string' ? parser.peek(-1).value : text;
    const name =
      isBare || kind === 'string'
        ? (frame: GdlFrame): Value => (isBare && frame.get(key)) || literal
        : parser.expression();
    if (isBare) parser.written.add(key);
    call(parser, name, (macro, { machine }) => machine.deprive('missing-macro', macro));
  },
};
