import { expect, it } from 'vitest';
import { failureOf, paramlist } from '../../support/symbols.js';

const forever = (body: string, before = '') => `${before}\nwhile 1 do\n${body}\nendwhile`;
const LONG = 's = "a b" : for k = 1 to 14 : s = s + s : next k';
const LARGE = 'dim p[200000]';

/** A name, a script, its language, and what the message says. */
const RUNAWAYS: [string, string, 'gdl' | 'sym', string][] = [
  ['a jump to itself', '1: goto 1', 'gdl', 'steps'],
  ['a step of zero', 'for k = 1 to 2 step 0 : next k', 'gdl', 'steps'],
  ['a subroutine in itself', '1: gosub 1', 'gdl', 'subroutines are nested'],
  ['a macro in itself', 'call "self"', 'gdl', 'macros are nested'],
  ['macros that branch', 'call "fork" 40', 'gdl', 'steps'],
  ['a doubling text', forever('s = s + s', 's = "a"'), 'gdl', 'a text would be longer'],
  ['a far element', 'dim p[] : p[1e9] = 1', 'gdl', 'would hold more'],
  ['a large table', 'dim p[1e5][1e5]', 'gdl', 'would hold more'],
  ['copies of an array', forever('k = k + 1 : d.q[k] = p', LARGE), 'gdl', 'steps'],
  ['a dictionary in itself', forever('d.x = d', 'dict d'), 'gdl', 'arrays and dictionaries are nested'],
  ['a doubling buffer', forever('put use(nsp)', 'put 1'), 'gdl', 'would hold more'],
  ['endless lines', forever('line2 0, 0, 1, 1'), 'gdl', 'shapes'],
  ['endless transforms', forever('rot2 1'), 'gdl', 'steps'],
  ['endless polygons', forever('poly2_ 60000, 3, p', LARGE), 'gdl', 'steps'],
  ['endless splines', forever('spline2 3, 3, 0,0,0, 1,1,0, 2,0,0'), 'gdl', 'steps'],
  ['endless text', forever('text2 0, 0, s', LONG), 'gdl', 'steps'],
  ['endless text blocks', forever('textblock "b" 9, 1, 0, 1, 1, 1, s', LONG), 'gdl', 'steps'],
  ['endless searches', forever('k = split(s, s, k) + strstr(s, s + "x") + stw(s)', LONG), 'gdl', 'steps'],
  ['endless look-ups of a long name', forever('fill s : line_type s', LONG), 'gdl', 'steps'],
  ['endless faults', forever('k = 1 / 0', 'call "absent"'), 'gdl', 'steps'],
  ['endless macro names', forever('k = k + 1 : m = str(k, 1, 0) : call m'), 'gdl', 'steps'],
  [
    'endless requests',
    forever('k = request("rgb_of_pen", 3, r) + req("gdl_version") + request("x", "", r)'),
    'gdl',
    'steps',
  ],
  ['deep brackets', `k = ${'('.repeat(5000)}`, 'gdl', 'brackets and blocks are nested'],
  ['deep blocks', 'if 1 then\n'.repeat(5000), 'gdl', 'brackets and blocks are nested'],
  ['a loop of a symbol', 'do; enddo', 'sym', 'steps'],
  ['a symbol in itself', 'call self', 'sym', 'calls are nested'],
  ['an endless trail', 'do; lr 1, 1; enddo', 'sym', 'steps'],
  ['endless appearances', 'do; push; linewidth 1; enddo', 'sym', 'steps'],
  ['a doubling array', 'set a = 1; do; set a = [a, a]; enddo', 'sym', 'steps'],
  ['a large set', 'set a = set(0:1e12)', 'sym', 'would hold more'],
];

const files = {
  'self.gdl': 'call "self"',
  'fork.gdl': 'if a > 0 then : call "fork" a - 1 : call "fork" a - 1 : endif',
  'self.sym': 'call self',
};

it.each(RUNAWAYS)('ends %s within a second of processor time', async (_, script, language, cause) => {
  const start = process.cpuUsage();
  const failure = await failureOf(script, { language, files });
  const { user, system } = process.cpuUsage(start);
  expect(failure).toMatch(new RegExp(`^limit \\w+\\.${language}:\\d+: .*(${cause})`));
  expect((user + system) / 1e6).toBeLessThan(1);
});

it('refuses a parameter list that asks for too much', async () => {
  const part = (list: string) => failureOf({ 'paramlist.xml': paramlist(list), 'scripts/2d.gdl': '' });
  expect(await part('<Length Name="a"><ArrayValues FirstDimension="1e9"/></Length>')).toMatch(
    /^limit paramlist.xml:5: /,
  );
  expect(await part('<a>'.repeat(1e5))).toMatch(/^limit paramlist.xml:5: elements are nested/);
  expect(await part('<!DOCTYPE a [<!ENTITY b "c">]>')).toBe('script-error paramlist.xml:5: the XML is broken here');
});

it('runs a long sum, and a loop of a million rounds', async () => {
  expect(await failureOf(`k = 1${' + 1'.repeat(50_000)} : for m = 1 to 1e6 : k = k + m : next m`)).toBe('no failure');
});
