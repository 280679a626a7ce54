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
  [/^manifest/, 'Manifest.xsd'],
  [/descriptor/, 'ePlot.xsd'],
] as const;

function mended(schema: string) {
  return (
    schema
      // The specification and real files have the version 6.0, and attributes without a prefix.
      .replace(/(value|default) = "1.0"/g, '$1 = "6.0"')
      .replace('attributeFormDefault = "qualified"', '')
      .replace(/<xsd:attribute ref = ("\w+")/g, '<xsd:attribute name = $1')
      // These two do not compile: the length of a list is stated on its items, and Resource has no named type.
      .replace(/<xsd:length [^>]*>/g, '')
      .replace(
        /(<xsd:element name = "Resource")>(?=\s*<xsd:complexType>\s*<xsd:complexContent>)[^]*?<\/xsd:element>/,
        '$1 type = "ResourceContent"/>',
      )
  );
}

it.each(SCHEMAS)('writes %s as %s has it', async (name, schema) => {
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
