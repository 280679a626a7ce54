/** Turns the bundler's CommonJS into the chunks that workers/chunks.ts and src/node/launch/loader.ts run. */
import type { OutputChunk } from 'rolldown';
import { type ESTree, parseSync, Visitor } from 'rolldown/utils';

/** A chunk's code, with `loadChunk` in the place of each `import()`. Fails if it does not find them all. */
export function withLoadChunk({ fileName, code, dynamicImports }: OutputChunk): string {
  const textOf = ({ start, end }: ESTree.Span): string => code.slice(start, end);
  const edits = new Map<number, { end: number; module: string; name?: string }>();
  // In CommonJS, the bundler writes `Promise.resolve().then(() => MODULE)`. Where MODULE is one of several in its
  // chunk, `.then((chunk) => chunk.MEMBER)` follows.
  const visit = (call: ESTree.CallExpression): void => {
    const [callback] = call.arguments;
    if (call.callee.type !== 'MemberExpression' || textOf(call.callee.property) !== 'then') return;
    if (callback?.type !== 'ArrowFunctionExpression' || callback.async) return;
    const { object } = call.callee;
    const { body, params } = callback;
    const before = edits.get(call.start);
    if (before?.end === object.end && body.type === 'MemberExpression' && textOf(body.object) === textOf(params[0])) {
      edits.set(call.start, { ...before, end: call.end, module: `${before.module}.${textOf(body.property)}` });
    } else if (textOf(object) === 'Promise.resolve()' && params.length === 0 && body.type !== 'BlockStatement') {
      edits.set(call.start, { end: call.end, module: `(${textOf(body)})`, name: requiredIn(body) });
    }
  };
  // It may leave the import of an asset as it is.
  const visitImport = ({ source, start, end }: ESTree.ImportExpression): void => {
    if (source.type === 'Literal')
      edits.set(start, { end, module: `({ default: require(${textOf(source)}) })`, name: String(source.value) });
  };
  new Visitor({ 'CallExpression:exit': visit, ImportExpression: visitImport }).visit(
    parseSync(fileName, code, { sourceType: 'script' }).program,
  );

  const names = [...edits.values()].map(({ name }) => name);
  const missed = dynamicImports.find((name) => name !== fileName && !names.some((found) => found?.endsWith(name)));
  if (missed) throw new Error(`${fileName} loads ${missed} in a way that the build does not know`);
  let result = code;
  for (const [start, { end, module, name }] of [...edits].sort(([a], [b]) => b - a))
    result = `${result.slice(0, start)}loadChunk(() => ${module}${name ? `, "${name}"` : ''})${result.slice(end)}`;
  return result;
}

/** The name in a `require`, which may be inside a call that converts its result, or have a member taken from it. */
function requiredIn(node: ESTree.Node): string | undefined {
  if (node.type === 'MemberExpression') return requiredIn(node.object);
  if (node.type === 'ParenthesizedExpression') return requiredIn(node.expression);
  if (node.type !== 'CallExpression' || node.arguments.length === 0) return undefined;
  const [first] = node.arguments;
  const isRequire = node.callee.type === 'Identifier' && node.callee.name === 'require';
  return isRequire && first.type === 'Literal' ? String(first.value) : requiredIn(first);
}
