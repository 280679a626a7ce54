/** Where a file of the corpus cannot be compared with hp2xx as it is, and why. */
export interface Case {
  readonly reason: string;
  /** Both programs get the file with this change. */
  readonly edit?: readonly [from: RegExp, to: string];
  readonly flags?: readonly string[];
  readonly leftOut?: true;
}

const ONLY_LABELS: Case = { reason: 'It has only labels, and the fonts differ.', leftOut: true };
const PEN_ZERO: Case = {
  reason: 'hp2xx takes pen 0 for the paper, so it is told to use pen 1 instead.',
  flags: ['-M', '1'],
};

export const CASES: Readonly<Record<string, Case | undefined>> = {
  'ezdxf__BF_ISO.plt': PEN_ZERO,
  'ezdxf__GB01_Stahlbau.plt': PEN_ZERO,
  'ezdxf__PLOTFILE.plt': PEN_ZERO,
  'hp2xx__arcs.hp': {
    reason: 'It leaves P1 and P2 to the plotter, so hp2xx is given ours.',
    flags: ['-H', '7200', '-W', '7200'],
  },
  'hp2xx__charsets.hp': ONLY_LABELS,
  'hp2xx__di.hp': ONLY_LABELS,
  'hp2xx__fill.plt': {
    reason: 'Without its fills: hp2xx has no nonzero rule, and anchors hatches at the polygon.',
    edit: [/FP1?/g, ''],
  },
  'hp2xx__ft.hp': {
    reason: 'Without its fills: hp2xx makes 1% shading solid, and anchors hatches at the rectangle.',
    edit: [/RR/g, 'ER'],
  },
  'hp2xx__lo.hp': {
    reason: 'Its lines start where labels of the default size end, so it is given a size.',
    edit: [/SP1;/, 'SI.2,.3;SP1;'],
  },
  'hp2xx__pm.hp': {
    reason:
      'Without its fill, of which hp2xx draws only the holes; and with the side that PM1 adds, as hp2xx does not.',
    edit: [/(PD 2000,3000)([^]*)FP/, '$1,2000,2000$2'],
  },
  'hp2xx__spectrum.plt': {
    reason: 'hp2xx draws relative pen widths too wide, so they are made metric.',
    edit: [/WU1;PW.06/, 'PW.23'],
  },
  'vk2bea__space_shuttle.hpgl': {
    reason: 'hp2xx drops the scaling at an IP that has only P1, so the file is given P2 too.',
    edit: [/(SC.*;)\s*IP3500,300;/, 'IP3500,300,12488,7500;$1'],
  },
};
