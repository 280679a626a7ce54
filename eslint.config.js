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
    ignores: ['src/kernel/**', 'src/base/faults.ts'],
    rules: { 'no-restricted-globals': ['error', { name: 'WebAssembly', message: 'Only src/kernel/ runs WASM.' }] },
  },
  { files: ['bench/**/*.js'], languageOptions: { globals: { Buffer: 'readonly', process: 'readonly' } } },
  // AssemblyScript has 64-bit integer literals.
  { files: ['assembly/**'], rules: { 'no-loss-of-precision': 'off' } },
);
