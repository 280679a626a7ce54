import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

export default defineConfig(
  { ignores: ['dist', 'out', '**/generated'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ['**/*.ts'],
    ignores: ['test/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    // dependency-cruiser sees imports, and this sees the global.
    files: ['src/**', 'workers/**'],
    ignores: ['src/kernel/**'],
    rules: { 'no-restricted-globals': ['error', { name: 'WebAssembly', message: 'Only src/kernel/ runs WASM.' }] },
  },
  {
    // The JavaScript engine throws a RangeError for our own bugs, so that cannot stand for damaged input.
    files: ['src/{assets,input,scene,space,text}/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        { selector: "Identifier[name='RangeError']", message: 'Damage is a DamageError.' },
        { selector: "NewExpression[callee.name='DataView'][arguments.length=3]", message: 'Use a CheckedView.' },
      ],
    },
  },
  { files: ['bench/**/*.js'], languageOptions: { globals: { Buffer: 'readonly', process: 'readonly' } } },
  // AssemblyScript has 64-bit integer literals.
  { files: ['assembly/**'], rules: { 'no-loss-of-precision': 'off' } },
);
