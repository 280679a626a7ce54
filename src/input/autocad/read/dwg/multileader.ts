/** MULTILEADER, as groups in the order that DXF has them. */
import { R2010 } from '../../../../kernel/drawing/dwg-layout.js';
import { FILL_IS_ON, FILL_IS_PAPER } from '../groups/multileader.js';
import { Transcript } from './transcript.js';

export function copyMultiLeader(out: Transcript): void {
  const { from } = out;
  out.since(R2010, 'BS');
  copyLeaderContext(out);
  out.copy('H 340, BL 90, BS 170, CMC 91, H 341, BL 171, B 290 291, BD, H 342, BD, BS, H, BS*4, CMC, B 292');
  out.copy('H, CMC, 3BD, BD, BS, B 293');
  if (out.version < R2010) out.repeat(from.BL(), 'B 94, H 345');
  out.repeat(from.BL(), 'H 330, TEXT 302, BS, BD');
  out.since(R2010, 'B, BS*2, BD, BS 271 272 273');
}

/** The file has the leaders first and DXF has them last, so they are held back. */
export function copyLeaderContext(out: Transcript): void {
  const { from } = out;
  const leaders = new Transcript(from, out.nameOf);
  leaders.repeat(from.BL(), () => copyLanding(leaders));

  out.add(300, 'CONTEXT_DATA{');
  out.copy('BD 40, 3BD 10, BD 41 140 145, BS 174 175, BS*2');
  const hasText = from.B();
  if (hasText) {
    out.add(290, 1);
    out.copy('TEXT 304, 3BD 11, H 340, 3BD 12 13, BD 42 43 44 45, BS 170, CMC 90, BS 171 172, CMC 91, BD 141, BL');
    out.copy(`B ${FILL_IS_PAPER} ${FILL_IS_ON}, BS, B, BD*2, B`);
    out.repeat(from.BL(), 'BD');
    out.copy('B*2');
  } else if (from.B()) {
    out.add(296, 1);
    out.copy('H 341, 3BD 14 15 16, BD 46, CMC 93, BD*16');
  }
  out.copy('3BD 110 111 112, B 297');
  out.since(R2010, 'BS*2');
  // They hold numbers only.
  leaders.codes.forEach((code, i) => out.add(code, leaders.values[i]));
  out.add(301, '}');
}

function copyLanding(out: Transcript): void {
  const { from } = out;
  out.add(302, 0);
  out.copy('B*2, 3BD 10 11');
  out.repeat(from.BL(), '3BD 12 13');
  out.copy('BL, BD 40');
  out.repeat(from.BL(), () => {
    out.add(304, 0);
    out.repeat(from.BL(), '3BD 10');
    out.repeat(from.BL(), () => {
      out.copy('BL');
      out.repeat(from.BL(), '3BD 11 12');
    });
    out.copy('BL 91');
    out.since(R2010, 'BS 170, CMC 92, H 340, BL 171, BD 40, H 341, BL 93');
  });
  out.since(R2010, 'BS 271');
  out.add(303, 0);
}
