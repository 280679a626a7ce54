/** Holds the directions that docs/architecture.md describes. Types and lazy imports count. */

/** A folder imports only from those before it. The workers' shell stands between the engine and the API. */
const FOLDERS = [
  ...[
    'base',
    'scene',
    'kernel',
    'space',
    'assets',
    'page',
    'rules',
    'text',
    'pick',
    'output',
    'input',
    'options',
    'engine',
  ].map((name) => `src/${name}`),
  ...['workers', 'src/api', 'src/node'],
];
/** A program's entry puts a platform and the rest together. */
const NODE_WORKER = '^workers/node\\.ts$';

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

export default {
  forbidden: [
    ...FOLDERS.slice(0, -1).map((folder, index) =>
      forbid(
        `${folder.replace('src/', '')}-imports-upwards-only`,
        { path: `^${folder}/`, pathNot: NODE_WORKER },
        { path: `^(${FOLDERS.slice(index + 1).join('|')})/|^src/index` },
      ),
    ),
    forbid(
      'every-folder-has-its-place',
      { path: '^src/', pathNot: `^(${FOLDERS.join('|')}|src/viewer)/|^src/index` },
      {},
    ),
    forbid('viewer-uses-the-public-api', { path: '^src/viewer/' }, { pathNot: '^src/(viewer/|index)' }),
    forbid('viewer-is-on-top', { pathNot: '^src/viewer/' }, { path: '^src/viewer/' }),
    forbid(
      'inputs-keep-apart',
      { path: '^src/input/([^/]+)/', pathNot: '^src/input/dgn/' },
      { path: '^src/input/[^/]+/', pathNot: '^src/input/($1|sketch)/' },
    ),
    forbid(
      'dgn-is-drawn-as-a-drawing',
      { path: '^src/input/dgn/' },
      { path: '^src/input/[^/]+/', pathNot: '^src/input/(dgn|autocad)/' },
    ),
    forbid('node-modules-only-in-node', { pathNot: `^src/node/|${NODE_WORKER}` }, { dependencyTypes: ['core'] }),
    forbid('wasm-only-in-kernel', { pathNot: '^src/kernel/' }, { path: '^src/kernel/generated/' }),
    forbid('no-tools-in-the-product', {}, { path: '^(bench|scripts|test|demo)/' }),
    forbid('resolvable', {}, { couldNotResolve: true }),
  ],
  options: {
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'types', 'default'] },
  },
};
