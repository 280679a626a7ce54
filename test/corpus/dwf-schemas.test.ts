/** Our DWF against Autodesk's schemas. They have slips, which are mended in a copy. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { render } from 'whiteprint';
import { sharedPath } from '../../bench/support/shared.js';
import { dxf } from '../support/dxf.js';
import { folderWith } from '../support/files.js';

const SCHEMAS = [
  // It allows only the version 1.0, where the specification and real files have 6.0.
  [/^manifest/, 'Manifest.xsd', (text: string) => text.replace(/(value|default) = "1.0"/g, '$1 = "6.0"')],
  // It does not compile: it states the length of a list on its items, and gives Resource no named type.
  [
    /descriptor/,
    'ePlot.xsd',
    (text: string) =>
      text
        .replace(/<xsd:length [^>]*>/g, '')
        .replace(/(<xsd:element name = "Resource")>[^]*?<\/xsd:element>/, '$1 type = "ResourceContent"/>'),
  ],
] as const;

it.each(SCHEMAS)('writes %s as %s has it', async (name, schema, mended) => {
  const { data } = await render(dxf({ entities: [['LINE', 10, [0, 0], 11, [9, 5]]] }), { format: 'dwf', workers: 0 });
  const [, bytes] = Object.entries(unzipSync(data)).find(([path]) => name.test(path))!;
  const validate = (xml: string) => () => {
    const cwd = folderWith({ xml, xsd: mended(readFileSync(sharedPath('specs/dwf/dwfSpec/schemas', schema), 'utf8')) });
    execFileSync('xmllint', ['--noout', '--schema', 'xsd', 'xml'], { cwd, stdio: 'pipe' });
  };
  const xml = new TextDecoder().decode(bytes);
  expect(validate(xml)).not.toThrow();
  expect(validate(xml.replace(' name=', ' nom='))).toThrow();
});
