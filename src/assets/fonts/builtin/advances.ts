/**
 * Measured advances of characters 32 to 126 in AutoCAD's stroke fonts: the units in a capital's height, then one
 * character for each advance, whose code less 48 is the number of units.
 */
const ADVANCES = {
  txt: [6, '62466663446636265466666666235655666666666466666666666688666464663666666662563666666666666664246'],
  simplex: [21, 'C=?CDFJ9>>@J:J:FD@DDDDDDDD?>DJDBHFEEECBEF8@EAHFFEFEDBFDHDDD?F<DH9CCBCB<CC8:A8NCCCC=A>C@FA@A<7;J'],
  romans: [21, 'E:>EDHJ:>>@J:J:FDDDDDDDDDD::HJHBKBEEECBEF8@EAHFFEFED@FBHDBD>F=FH<CCBCB<CC8:A8NCCCC=A<C@FA@A>8>J'],
  romand: [21, 'E;BFCII;>>AI;I;GDDDDDDDDDD;;HIHCKDDEECBEF9AEAHFFDFDDAFDJDCD>G>FH;DDBDB>DD99C9ODCDD>A;D@HB@B>9>K'],
  romanc: [21, 'E:>EDHI:>>@J:J:FDADDDDDDDD::HJHBKDFEFEDGH;?FBIGFFFFDCHDHDED>F>FH<DECEC=CF;;E;QFDEDAA?FBHDCB>8>J'],
  romant: [21, 'E;BFDJJ;>>@I;I;GDDDDDDDDDD;;HIHCKDFEFEDGH<@FBJHFFFFDDHDHDFD>G>FH;DECEC>CG<=F<RGDEDAA?GBHDCB>9>J'],
  complex: [21, 'E;?EDHG9>>@J9J;FD?DCEDDDDD?>DJDCJEFEFEDGH;?FBIGFFFFDCHDHDED?F@FH9DECEC=CF;;E;QFCEDAA?FBHDCB<7;J'],
  italic: [21, 'E?BCEFJ??AAJ<J;HE>EEEEEDEE>?FJEGHGHCGGGEJ?BGDKIEGEHGEGHJIFFC@CFH9EDAEA?DE@=E<RHAFCAA>GDMDED<<;J'],
  italicc: [21, 'E;EEEJJ???BJ;J;FEEEEEEEEEE>?HKDEKDHEGGFFJ=BGDKIFGFHGEIDJFEF>D@JH9ECBEB?DE==D<QGBEDAA>GDMDED>:@J'],
  italict: [21, 'E;DGELK;@@AJ;H;FEEEEEEEEEE;;HKDELDHEGGFFJ>CGDLIFGFHGFIDJFFF@D@FF;FCBFB@EF==F<SHDFEBA>HDNFFD>:@L'],
  scripts: [21, 'E:EEEHJ???@J;J;F@AEECEEBEE>?HKDBKDGDGDDGHA?HCQHEIFIDCHGLHGE>D?JH9@>;@:8??77>8IB>??=;9??E@?>>:@J'],
  iso: [18, 'B7=D@NB799>>7>7<>:>>@>>>>>77>>>>JB@>@>>@@6<@>B@@@A@?@@BFBB@9=9>:7@><>><>>7:>:B>>>><><>>B>>>;6;@'],
  isocp: [20, '86<B>FB788>>7>6>>:>>@>>>>>67>>>>FB@>@>>@@6<@>B@@@B@@@@BFBB@8>8<F:>><>><>>6:>8B>>>><><>>B>>>:6:>'],
  gbenor: [24, ';6<B>FB788>>7>6>>:>>@>>>>>67>>>>FB@>@>>@@6<@>B@@@B@@@@BFBB@8>8<F:>><>><>>6:>8B>>>><><>>B>>>:6:>'],
  gbeitc: [48, '@?KTL^T@DBLM>M=OLDLLPLLLLL>@NLMM\\TPLPLLPP>HPLTPPPTPPPPT\\TTP@L@I\\ELLHLLHLL<DL@TLLLLHLHLLTLLLD<DL'],
} as const;

export type AdvanceTable = keyof typeof ADVANCES;

/** In capital heights; undefined beyond ASCII. */
export function advanceIn(table: AdvanceTable, code: number): number | undefined {
  const [units, advances] = ADVANCES[table];
  return code >= 32 && code <= 126 ? (advances.charCodeAt(code - 32) - 48) / units : undefined;
}

/** Advances beyond those tables, or in their place. */
export type MoreAdvances = Readonly<Record<string, number>>;

/** The Cyrillic of ISO 3098 type B, as ISOCPEUR sets it. */
export const ISO_CYRILLIC: MoreAdvances = Object.fromEntries(
  Object.entries({
    с: 0.6,
    з: 0.65,
    ГЕСбвгдеиклнопрухчьэя: 0.7,
    З: 0.75,
    БВИКЛНОПРТУЧЬЭЯамцъы: 0.8,
    ю: 0.85,
    АДМХЦЪЫжтфш: 0.9,
    ЖФШЮщ: 1,
    Щ: 1.1,
    '№': 1.2,
  }).flatMap(([letters, advance]) => [...letters].map((letter) => [letter, advance])),
);
