/** The JSON Schema of settings files, from the types and comments of the options. */
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { CONFIG_OPTIONS, CONFIG_VERSION } from '../src/options/config/json.js';

export interface Schema {
  [keyword: string]: unknown;
  properties?: Record<string, Schema>;
}

export function configSchema(): Schema {
  const path = fileURLToPath(new URL('../src/options/options.ts', import.meta.url));
  const program = ts.createProgram([path], { lib: ['lib.es5.d.ts'], types: [], module: ts.ModuleKind.NodeNext });
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)!)!);

  const propertiesOf = (symbols: ts.Symbol[]): Record<string, Schema> =>
    Object.fromEntries(
      symbols.map((symbol) => {
        const description = ts.displayPartsToString(symbol.getDocumentationComment(checker)) || undefined;
        return [symbol.name, { description, ...schemaOf(checker.getTypeOfSymbol(symbol)) }];
      }),
    );
  const enclosing = new Set<ts.Type>();
  const schemaOf = (type: ts.Type): Schema => {
    // Where a type holds itself, as a symbol's parameter does, any value will do.
    if (enclosing.has(type)) return {};
    enclosing.add(type);
    const schema = expand(type);
    enclosing.delete(type);
    return schema;
  };
  const expand = (type: ts.Type): Schema => {
    if (type.flags & (ts.TypeFlags.String | ts.TypeFlags.Number | ts.TypeFlags.BooleanLike)) {
      return { type: checker.typeToString(checker.getBaseTypeOfLiteralType(type)) };
    }
    const members = type.isUnion() ? type.types : [type];
    if (members.every((member) => member.isLiteral())) return { enum: members.map((member) => member.value) };
    if (members.length > 1) return { anyOf: members.map(schemaOf) };
    const [items, values] = [type.getNumberIndexType(), type.getStringIndexType()];
    if (items) return { type: 'array', items: schemaOf(items) };
    if (values) return { type: 'object', additionalProperties: schemaOf(values) };
    return { type: 'object', properties: propertiesOf(type.getProperties()), additionalProperties: false };
  };

  const options = checker.getDeclaredTypeOfSymbol(exported.find(({ name }) => name === 'RenderOptions')!);
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'whiteprint settings',
    type: 'object',
    required: ['version'],
    properties: {
      $schema: { type: 'string' },
      version: { description: 'The version of this format.', const: CONFIG_VERSION },
      ...propertiesOf(options.getProperties().filter(({ name }) => Object.hasOwn(CONFIG_OPTIONS, name))),
    },
    additionalProperties: false,
  };
}
