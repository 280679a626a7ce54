import { describe, expect, it } from 'vitest';
import { drawSymbol } from 'whiteprint/symbols';
import { extentsOf, failureOf, parameter, paramlist, printed, warningsOf } from '../../support/symbols.js';

it.each([
  ['1 + 2 * 3 ^ 2, -2 ^ 2, 2 ** -1, 7 / 2, -7 mod 3, 7 % 4', '19 -4 0.5 3.5 2 3'],
  ['1 < 2 and 2 # 2 or 1, 1 exor 1 | 0, 1 @ 0, not(0) & 1 <> 2, "a" < "b"', '1 0 1 1 1'],
  ['ceil(-1.9), int(-1.23), fra(-1.23), round_int(-2.5), sgn(-4), sqr(16), max(1, 5, 3)', '-1 -2 0.77 -3 -1 4 5'],
  ['sin(30), cos(90), atn(1), acs(-1), lgt(1000), log(exp(2))', '0.5 0 45 180 3 2'],
  ['bittest(5, 2), bitset(0, 3), bitset(15, 0, 0), vartype("a"), vartype(1)', '1 8 14 2 1'],
  [`1', 6", 1'-3 1/2", 1/2"`, '0.3048 0.1524 0.3937 0.0127'],
  ['"a" + `b` + \'c\' + “d” + ´e´, strlen("a\\nb"), strstr("abC", "c", 1), strsub("abcd", 2, 2)', 'abcde 3 3 bc'],
  ['str(4.5, 6, 2) + "|" + str(4.5, -5, 0) + "|" + strtoupper("é")', '  4.50|5    |É'],
  [
    'str("%.0mm", 0.25), str("%~.3m", 1.5), str("%+.1cm", 0.123), str("%#.2m", 0.24), str("%.1sqm m2", 2)',
    '250 1.5 +12.3 24 2.0 m2',
  ],
  ['str("%.16ffi", 0.3937), str("%.1fdi", 0.3937), str("%.4dms", 30.5125)', `1'-3 1/2" 1'-3.5" 30°30'45"`],
  ['split("3 by 4.5x2", "%n %s %nx%n", n1, word, n2, n3), n1, word, n2 * n3', '4 3 by 9'],
  ['glob_scale, glob_script_type, symb_rotangle, request("View_Rotangle", "", r), r', '100 2 0 1 0'],
])('evaluates %s', async (list, result) => {
  expect(await printed(`print ${list}`)).toEqual([result]);
});

describe('statements', () => {
  it.each([
    ['a loop with a step', 't = 0 : for k = 10 to 1 step -3 : t = t + k : next k : print t, k', '22 -2'],
    ['a step that rounds', 't = 0 : for k = 0 to 0.3 step 0.1 : t = t + 1 : next k : print t', '4'],
    ['a loop that never runs', 'for k = 2 to 1 : print "no" : next k : print k', '2'],
    ['WHILE in DO', 'do\n m = 0\n while m < 2 do\n m = m + 1 : t = t + 1\n endwhile\nwhile t < 5\nprint t', '6'],
    ['REPEAT', 'repeat : t = t + 2 : until t > 4 : print t', '6'],
    ['IF on a line', 'if 0 then t = 1 else t = 2 : if 0 then u = 1 : print t, u', '2 0'],
    ['ELSE with a statement', 'if 0 then\n t = 1\nelse if 1 then\n t = 2\nendif\nprint t', '2'],
    ['an empty THEN', 'if 0 then else print str{2}("%.1m", 2, extra) + extra', '2.0'],
    ['IF with a label', 'if 1 then 20\n10: print "no"\n20: if 1 gosub 30:\nend\n30: print "yes" : return', 'yes'],
    ['a computed label', 'gosub "part" + str(2, 1, 0) : end\n"part1": return\n"Part2": print 2 : return', '2'],
    ['leaving a loop', 'while 1 do\n t = t + 1\n if t = 3 goto "out"\nendwhile\n"out": print t', '3'],
    ['continued lines', '\ufeffprint 1, ! one\r\r 2 + \\ ! two\r 3', '1 5'],
    [
      'arrays that grow',
      'dim p[][2], q[] : p[3][2] = 7 : q = p : q[3][2] = 1 : print vardim1(p), vardim2(p), p[3][2], p[1][1]',
      '3 2 7 0',
    ],
    [
      'dictionaries',
      'dict d : d.P[2].x = 4 : e = d : e.p[2].X = 5 : print d.p[2].x, haskey(d.q), removekey(d.p), haskey(d.p), haskey(e.p[2].x)',
      '4 0 1 0 1',
    ],
    [
      'the buffer',
      'put 1, 2, 3, 4, 5 : hotspot2 get(2) : t = use(1) : print t, nsp, max(get(2)), get(nsp), nsp',
      '3 3 4 5 0',
    ],
    [
      'names of JavaScript',
      'dict d : d.__proto__.x = 1 : constructor = 2 : print d.__proto__.x, constructor, haskey(d.tostring), valueOf',
      '1 2 0 0',
    ],
  ])('runs %s', async (_, script, result) => {
    expect(await printed(script)).toEqual([result]);
  });

  it('counts what it leaves out, by file and line, and passes over what leaves no trace', async () => {
    const script =
      'line2 0,0,1,1\nfor k = 1 to 3 : Wobble k, 2 : next k\nproject2 3, 270, 2\nhotline2 0,0,1,1 : values "a" range [1, 2)\nodd ]\nt = request("Zone_relations", "", t)';
    expect(await warningsOf(script, { name: 'a.gdl' })).toEqual([
      'unsupported-entity Wobble at a.gdl:2 x3',
      'unsupported-entity PROJECT2 at a.gdl:3 x1',
      'unsupported-entity odd at a.gdl:5 x1',
      'unsupported-feature REQUEST "Zone_relations" at a.gdl:6 x1',
    ]);
  });

  it.each([
    ['t = 1\nt = (2 +', '2: expected a value, but found the end of the file'],
    ['\nif 1 then\nt = 1\n', '2: the block that starts here has no ENDIF'],
    ['t = 1\r\nnext t', '2: expected a statement, but found next'],
    ['put 1,\n2\nt = 1 / 0', '3: division by zero'],
    ['dim p[3]\np[0] = 1', '2: p has no element 0'],
    ['dim p[3]\nt = p[4]', '2: p has no element 4'],
    ['dict d : t = d.x', '1: d has no key x'],
    ['t = sqr(-1)', '1: sqr has no finite result here'],
    ['t = "a" * 2', '1: expected a number, but got the text "a"'],
    ['line2 1, 2', '1: LINE2 takes 4 values, not 2'],
    ['poly2 3, 1, 0, 0', '1: POLY2 needs 8 values here, but has 4'],
    ['gosub 7', '1: there is no label with the number 7'],
    ['t = get(1)', '1: the parameter buffer holds 0 values, not 1'],
  ])('gives the file and line of the fault in %j', async (script, message) => {
    expect(await failureOf(script, { name: 'a.gdl' })).toBe(`script-error a.gdl:${message}`);
  });

  it('loses only the statement where a missing macro may be to blame', async () => {
    const script = 'call "absent" parameters returned_parameters r\nwhile 1 / r do : endwhile\nline2 0, 0, 2, 1';
    expect(await extentsOf(script)).toEqual([0, 0, 2, 1]);
    expect(await warningsOf(script)).toEqual([
      'missing-macro absent at symbol.gdl:1 x1',
      'bad-statement (division by zero) at symbol.gdl:2 x1',
    ]);
  });
});

describe('library parts', () => {
  const list = paramlist(`${parameter('Length', 'A', 2)}<!-- <Length Name="old"/> --><Title Name="t"/>
    ${parameter('String', 'label', '<![CDATA["a < b"]]>')}${parameter('Integer', 'count', 3)}${parameter('Boolean', 'on', 0)}
    <Length Name="grid"><ArrayValues FirstDimension="2" SecondDimension="2"><AVal Column="2" Row="1">5</AVal></ArrayValues></Length>
    ${parameter('Dictionary', 'shape', '<Array Name="Points"><Dictionary Index="1"><RealNum Name="x">7</RealNum></Dictionary></Array>')}`);
  const part = {
    'paramlist.xml': list,
    'scripts/1d.gdl': 'twice = 2 * A : gosub "late"',
    'scripts/2d.gdl':
      'print twice, label, count, on, grid[1][2], shape.points[1].x, late : end\n"late": late = 1 : return',
  };

  it('reads the parameters and runs the master script first', async () => {
    const { printed, parameters } = await drawSymbol(part);
    expect(printed).toEqual(['4 a < b 3 0 5 7 1']);
    expect(parameters[0]).toEqual({ name: 'A', type: 'Length', value: 2, description: 'The A' });
    expect(parameters.slice(4).map(({ value }) => value)).toEqual([
      [
        [0, 5],
        [0, 0],
      ],
      { points: [{ x: 7 }] },
    ]);
  });

  it('takes values by their type, from text too', async () => {
    const param = { a: '0.5', LABEL: 12, count: 4, on: true, grid: '[[1,9]]', shape: { points: [{ x: 8 }] } };
    expect(await printed(part, { param })).toEqual(['1 12 4 1 9 8 1']);
    expect(await printed('print glob_scale, free, A', { param: { GLOB_SCALE: '50', free: 'x' } })).toEqual(['50 x 1']);
  });

  it.each([
    [{ cuont: 1 }, 'the symbol has no parameter "cuont"; did you mean count?'],
    [{ Q: 1 }, 'the symbol has no parameter "Q"; it has A, label, count, on, grid, shape'],
    [{ A: 'wide' }, 'the parameter A must be a number, not "wide"'],
    [{ count: 1.5 }, 'the parameter count must be a whole number, not 1.5'],
    [{ grid: 3 }, 'the parameter grid must be an array, such as [1,2], not 3'],
  ])('refuses %j', async (param, message) => {
    expect(await failureOf(part, { param })).toBe(`invalid-option ${message}`);
  });

  it('gives the line of a fault in the parameter list', async () => {
    const broken = { ...part, 'paramlist.xml': paramlist(`\n${parameter('Length', 'A', 'x')}`) };
    expect(await failureOf(broken)).toBe('script-error paramlist.xml:6: "x" is no number');
  });

  const macro = {
    'macros/Leg/paramlist.xml': paramlist(
      parameter('Length', 'A', 9) + parameter('Integer', 'count', 8) + parameter('Length', 'own', 7),
    ),
    'macros/Leg/scripts/2d.gdl':
      'add2 5, 5 : del top : add2 1, 0 : glob_user_1 = 6 : put A, count\nend get(2), own, twice',
    'pair.gdl': 'end a * b',
    'bad.gdl': '\nt = 1 / 0',
  };
  const calling = (script: string) => ({
    'chair/paramlist.xml': list,
    'chair/scripts/2d.gdl': `twice = 4 : ${script}`,
    ...macro,
  });

  it.each([
    ['call "leg" parameters count = 1,\nreturned_parameters p, q, r, s : print p, q, r, s', '9 1 7 0'],
    ['call "leg", parameters all own = 5, count = default returned_parameters p, q, r : print p, q, r', '2 8 5'],
    ['dim rest[] : m = "Leg" : call m parameters returned_parameters p, rest : print vardim1(rest), rest[2]', '3 7'],
    ['call "pair" 3, 4 returned_parameters p : print p', '12'],
    ['rot2 9 : leg 1, 2 : print ntr(), glob_user_1, A', '1 6 2'],
  ])('calls a macro: %j', async (script, result) => {
    expect(await printed(calling(script), { name: 'chair' })).toEqual([result]);
  });

  it("names a macro's own file in an error", async () => {
    const files = { 'typo.gdl': '\n\nt = (', 'list/paramlist.xml': '\n<' };
    expect(await failureOf('call "typo"', { files })).toMatch(/^script-error typo.gdl:3: /);
    expect(await failureOf('call "list"', { files })).toMatch(/^script-error list\/paramlist.xml:2: /);
    expect(await failureOf(calling('call "bad"'), { name: 'chair' })).toBe('script-error bad.gdl:2: division by zero');
  });

  it('asks which symbol is meant', async () => {
    expect(await failureOf(calling(''))).toBe(
      'invalid-option name must be one of chair, macros/Leg, pair.gdl, bad.gdl',
    );
  });

  it("intersects circles and lines as Archicad's BasicGeometry does", async () => {
    const script = `dict c, d, l, m : c.center.x = 0 : c.center.y = 0 : c.radius = 5 : d = c : d.center.x = 8
      call "BasicGeometry" parameters iFunction = 10, circleA = c, circleB = d, returned_parameters r
      l.point = c.center : l.direction.ux = 0.6 : l.direction.uy = 0.8 : m.point = d.center : m.direction.ux = 0 : m.direction.uy = 1
      call "BasicGeometry" parameters iFunction = 4, lineA = l, lineB = m, returned_parameters s
      print r.points[1].x, abs(r.points[2].y), s.points[1].y * 3`;
    expect(await printed(script)).toEqual(['4 3 32']);
  });
});
