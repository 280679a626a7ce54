import {
  ACadVersion,
  AppId,
  CadDocument,
  Circle,
  DwgWriter,
  ExtendedData,
  ExtendedDataControlString,
  ExtendedDataString,
} from '@node-projects/acad-ts';
import { expect, it } from 'vitest';
import { render } from 'whiteprint';
import { casePath } from '../../support/cases.js';
import { dxf } from '../../support/dxf.js';

async function linksOf(input: string | Uint8Array) {
  const { data } = await render(input, { format: 'svg', workers: 0 });
  return String(Buffer.from(data)).match(/(?<=<a [^>]*href=")[^"]*/g) ?? [];
}

it('leads to the named location in SVG and PDF', async () => {
  const path = casePath('link-location.dxf');
  expect(await linksOf(path)).toEqual(['https://example.com/spec.html#part2']);
  const { data } = await render(path, { format: 'pdf', workers: 0 });
  const [, digits] = /\/URI <(\w+)>/.exec(Buffer.from(data).toString('latin1'))!;
  expect(String(Buffer.from(digits, 'hex'))).toBe('https://example.com/spec.html#part2');
});

it.each([
  ['https://a.org/b', 'Teil ü "2"', ['https://a.org/b#Teil%20%C3%BC%20%222%22']],
  ['https://a.org/b', '50% of #3%20', ['https://a.org/b#50%25%20of%20%233%20']],
  ['https://a.org/b?c=d', '#page=2', ['https://a.org/b?c=d#page=2']],
  ['https://a.org/b#old', 'new', ['https://a.org/b#new']],
  ['https://a.org/b#old', '', ['https://a.org/b#old']],
  ['mailto:a@a.org', 'part', ['mailto:a@a.org']],
  ['', 'https://a.org/', []],
  ['', ',Layout1', []],
])('joins "%s" and the location "%s"', async (url, location, links) => {
  const data = [1001, 'PE_URL', 1000, url, 1002, '{', 1000, '', 1000, location, 1002, '}'];
  expect(await linksOf(dxf({ entities: [['CIRCLE', 40, 5, ...data]] }))).toEqual(links);
});

it.each([ACadVersion.AC1015, ACadVersion.AC1027])('finds the location in a DWG of version %i', async (version) => {
  const document = new CadDocument();
  document.header!.version = version;
  const application = new AppId('PE_URL');
  document.appIds!.add(application);
  const circle = Object.assign(new Circle(), { radius: 5 });
  const [url, description, location] = ['http://a.org/b', 'Spec', 'part2'].map((text) => new ExtendedDataString(text));
  const { open, close } = ExtendedDataControlString;
  circle.extendedData.add(application, new ExtendedData([url, open, description, location, close]));
  document.entities!.add(circle);
  expect(await linksOf(new Uint8Array(DwgWriter.writeToBuffer(document)))).toEqual(['http://a.org/b#part2']);
});
