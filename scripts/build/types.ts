/** Rolls the declarations up into a few files in `dist/types/`, with only what the entries' exports reach. */
import { resolve } from 'node:path';
import ts from 'typescript';
import { writeToDist } from './bundle.js';

/**
 * Each declaration goes into the first part whose entries reach it, so a class is declared once and a program for Node
 * meets no types of the DOM. The first part is CommonJS, which both kinds of module can import.
 */
const PARTS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  'library.d.cts': {
    'node.d.ts': 'src/node/index',
    'node.d.cts': 'src/node/index',
    'symbols.d.ts': 'src/input/symbols/index',
  },
  'browser.d.ts': { 'index.d.ts': 'src/index' },
  'thumbnail-element.d.ts': { 'thumbnail.d.ts': 'src/viewer/thumbnail' },
  'viewer-element.d.ts': { 'viewer.d.ts': 'src/viewer/index' },
};

/** `folder` has the compiler's declaration of each source file. */
export function rollUpTypes(folder: string): void {
  const pathOf = (entry: string): string => resolve(folder, `${entry}.d.ts`);
  const roots = Object.values(PARTS).flatMap((entries) => Object.values(entries).map(pathOf));
  const program = ts.createProgram(roots, {
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    types: [],
  });
  const rollUp = new RollUp(program);
  for (const [part, entries] of Object.entries(PARTS)) {
    const exported = Object.values(entries).map((entry) => rollUp.exportsOf(program.getSourceFile(pathOf(entry))!));
    writeToDist(
      `types/${part}`,
      rollUp.write(
        part,
        exported.flatMap((symbols) => [...symbols.values()]),
      ),
    );
    Object.keys(entries).forEach((file, i) => writeToDist(`types/${file}`, rollUp.entryFor(exported[i])));
  }
}

const specifierOf = (part: string): string => `./${part.replace(/\.d\.(c?)ts$/, '.$1js')}`;

class RollUp {
  private readonly checker: ts.TypeChecker;
  private readonly places = new Map<ts.Symbol, { readonly part: string; readonly name: string }>();
  private readonly names = new Set<string>();
  private readonly sources = new Set<ts.SourceFile>();

  constructor(private readonly program: ts.Program) {
    this.checker = program.getTypeChecker();
  }

  exportsOf(source: ts.SourceFile): Map<string, ts.Symbol> {
    const symbols = this.checker.getExportsOfModule(this.checker.getSymbolAtLocation(source)!);
    return new Map(symbols.map((symbol) => [symbol.name, this.original(symbol)]));
  }

  entryFor(exported: ReadonlyMap<string, ts.Symbol>): string {
    const lines = [...exported].map(([alias, symbol]) => {
      const { part, name } = this.places.get(symbol)!;
      const keyword = symbol.flags & ts.SymbolFlags.Value ? 'export' : 'export type';
      return `${keyword} { ${name === alias ? name : `${name} as ${alias}`} } from '${specifierOf(part)}';\n`;
    });
    return lines.join('');
  }

  /** The text of a part, with these symbols and all that they refer to. */
  write(part: string, wanted: readonly ts.Symbol[]): string {
    const queue: ts.Symbol[] = [];
    const imports = new Set<string>();
    const nameOf = (symbol: ts.Symbol): string => {
      if (!this.places.has(symbol)) {
        this.places.set(symbol, { part, name: this.freeName(symbol.name) });
        queue.push(symbol);
      }
      const place = this.places.get(symbol)!;
      if (place.part !== part) imports.add(`import { ${place.name} } from '${specifierOf(place.part)}';`);
      return place.name;
    };
    wanted.forEach(nameOf);
    const statements: string[] = [];
    for (const symbol of queue) {
      for (const declaration of symbol.declarations!) {
        statements.push(this.statementOf(declaration, nameOf));
        const source = declaration.getSourceFile();
        if (this.sources.has(source)) continue;
        this.sources.add(source);
        const globals = source.statements.filter((node) => node.flags & ts.NodeFlags.GlobalAugmentation);
        statements.push(...globals.map((node) => this.renamed(node, nameOf)));
      }
    }
    return `${[...imports, ...statements].join('\n')}\n`;
  }

  private statementOf(declaration: ts.Declaration, nameOf: (symbol: ts.Symbol) => string): string {
    const comments = ts.getJSDocCommentsAndTags(declaration).filter(ts.isJSDoc);
    const text = this.renamed(declaration, nameOf);
    const statement = ts.isVariableDeclaration(declaration) ? `declare const ${text};` : text.replace(/^export /, '');
    return [...comments.map((comment) => comment.getText()), `export ${statement}`].join('\n');
  }

  /** A node's text, with each of our top-level symbols under its name in the roll-up. */
  private renamed(root: ts.Node, nameOf: (symbol: ts.Symbol) => string): string {
    const { text } = root.getSourceFile();
    let result = '';
    let at = root.getStart();
    const visit = (node: ts.Node): void => {
      if (ts.isImportTypeNode(node)) {
        if (!node.qualifier) throw new Error(`${node.getText()} cannot be rolled up`);
        result += text.slice(at, node.getStart()) + (node.isTypeOf ? 'typeof ' : '');
        at = node.qualifier.getStart();
      }
      const symbol = ts.isIdentifier(node) ? this.topLevelSymbolAt(node) : undefined;
      if (symbol) {
        result += text.slice(at, node.getStart()) + nameOf(symbol);
        at = node.end;
      }
      ts.forEachChild(node, visit);
    };
    visit(root);
    return result + text.slice(at, root.end);
  }

  private topLevelSymbolAt(identifier: ts.Identifier): ts.Symbol | undefined {
    const found = this.checker.getSymbolAtLocation(identifier);
    const symbol = found && this.original(found);
    const declaration = symbol?.declarations?.[0];
    if (!declaration || identifier.parent.flags & ts.NodeFlags.GlobalAugmentation) return undefined;
    const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
    const source = statement.parent;
    if (!source || !ts.isSourceFile(source) || !ts.isExternalModule(source)) return undefined;
    if (this.program.isSourceFileFromExternalLibrary(source))
      throw new Error(`the public types refer to ${symbol.name}, of a package that users may not have`);
    return symbol;
  }

  private original(symbol: ts.Symbol): ts.Symbol {
    return symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }

  /** A type may not hide a global one, which another declaration may mean. */
  private freeName(wanted: string): string {
    const isTaken = (name: string): boolean =>
      this.names.has(name) || !!this.checker.resolveName(name, undefined, ts.SymbolFlags.Type, false);
    let name = wanted;
    for (let n = 2; isTaken(name); n++) name = `${wanted}${n}`;
    this.names.add(name);
    return name;
  }
}
