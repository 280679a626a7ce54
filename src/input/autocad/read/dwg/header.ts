/** The header variables. They have no names or sizes in the file, so all are stepped over up to the last one needed. */
import { R2000, R2004, R2007, R2010, R2013 } from '../../../../kernel/drawing/dwg-layout.js';
import type { Transcript } from './transcript.js';

const PLOT_STYLES_BY_COLOR = 0x2000;

export function copyHeader(out: Transcript): void {
  const { from } = out;
  out.since(R2013, 'BLL');
  out.copy('BD*4, TV*4, BL*2');
  out.before(R2000, 'BS');
  out.before(R2004, 'H');
  copyModes(out);
  out.copy('BS*16, BS $ISOLINES, BS*2, BD $LTSCALE, BD*6, BD $PDSIZE, BD*13, TV, BL*4');
  out.since(R2004, 'BL*3');
  out.copy('BL*4, CMC');
  // HANDSEED, which is among the data.
  from.H(0);
  out.copy('H*5');
  out.since(R2007, 'H');
  out.since(R2000, 'BD');
  copySpace(out, '3BD*3, 2RD $PLIMMIN $PLIMMAX');
  copySpace(out, '3BD $INSBASE $EXTMIN $EXTMAX, 2RD $LIMMIN $LIMMAX');
  skipDimensionVariables(out);
  out.copy('H $BLOCK_RECORD_CONTROL $LAYER_CONTROL $STYLE_CONTROL $LTYPE_CONTROL $VIEW_CONTROL, H');
  out.copy('H $VPORT_CONTROL, H, H $DIMSTYLE_CONTROL');
  out.before(R2004, 'H');
  out.copy('H*2, H $NAMED_OBJECTS');
  if (out.version >= R2000) {
    out.copy('BS*2, TV*2, H*3');
    out.since(R2004, 'H*2');
    out.add(9, '$PSTYLEMODE');
    out.add(290, from.BL() & PLOT_STYLES_BY_COLOR ? 1 : 0);
    out.copy('BS $INSUNITS');
  }
  from.checkEnd();
}

function copyModes(out: Transcript): void {
  if (out.version < R2000) {
    out.copy('B*6, B $FILLMODE, B, B $PSLTSCALE, B*11, B $TILEMODE, B, B $VISRETAIN $DISPSILH, B*2');
    out.copy('BS*8, BS $ATTMODE, BS, BS $PDMODE, BS');
    return;
  }
  out.copy('B*5, B $FILLMODE, B, B $PSLTSCALE, B*7');
  out.since(R2004, 'B');
  out.copy('B $TILEMODE, B, B $VISRETAIN $DISPSILH, B, BS*6, BS $ATTMODE $PDMODE');
  out.since(R2004, 'BL*3');
}

/** The base point, extents and limits of a space, then its UCS. */
function copySpace(out: Transcript, bounds: string): void {
  out.copy(bounds);
  out.copy('BD, 3BD*3, H');
  out.since(R2000, 'H, BS, H, 3BD*6');
}

/** Every dimension in a DWG has a style, so these are not needed. */
function skipDimensionVariables(out: Transcript): void {
  if (out.version < R2000) return out.copy('B*11, RC*2, B*2, RC*3, B, RC*4, BS*6, H, BD*17, TV*5, CMC*3');
  out.copy('TV*2, BD*9');
  out.since(R2007, 'BD*2, BS, CMC');
  out.copy('B*6, BS*3');
  out.since(R2007, 'BS');
  out.copy('BD*9, B, BS, B*4, CMC*3, BS*11, B*2, BS*4, B, BS');
  out.since(R2007, 'B');
  out.since(R2010, 'B, BD, TV, BD, TV');
  out.copy('H*5');
  out.since(R2007, 'H*3');
  out.copy('BS*2');
}
