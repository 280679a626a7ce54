/** A machining DXF as the panel that it describes. woodWOP takes its layer names in German or in English. */
import type { RuleOptions } from '../options.js';

function on(...names: string[]): string {
  return names.map((name) => `Layer.${name}`).join();
}

const SOLID_LINE = { linetype: 'Continuous', weight: 0.25 };
/** What is cut in from an edge or from below lies inside the panel. */
const HIDDEN_LINE = { dashes: [1.5, 1], weight: 0.25 };

/** Fills lie on one another in this order. */
export const WOODWOP: readonly RuleOptions[] = [
  // Notes and dimensions step back.
  { color: '#8c8c8c', weight: 0.18 },
  { select: on('Werkst*', 'ProcPart*'), ...SOLID_LINE, color: '#5a3e1b', weight: 0.5, fill: '#f0dcb4' },
  { select: on('Sauger_G*', 'Cup_S*'), ...HIDDEN_LINE, color: '#7d7d7d' },
  { select: on('U_Tasche*', 'U_Pocket*', 'U_Bohr*', 'U_Drill*'), ...HIDDEN_LINE, color: '#7b3fa0' },
  { select: on('H_Tasche*', 'H_Pocket*', 'H_Bohr*', 'H_Drill*'), ...HIDDEN_LINE, color: '#1f5fae', fill: '#c3d3e0' },
  { select: on('V_Tasche*', 'V_Pocket*', 'F_Tasche*', 'F_Pocket*'), ...SOLID_LINE, color: '#5a3e1b', fill: '#cda86a' },
  { select: on('Geometrie*', 'Geometry*', 'Poly_#*'), ...SOLID_LINE, color: '#2e7d4f' },
  { select: on('V_Fraes*', 'V_Trim*'), ...SOLID_LINE, color: '#c2361f', weight: 0.7 },
  // One line is the middle of the blade. In mode D, two lines are the sides of the groove.
  {
    select: on('V_Saeg*', 'V_Saw*', 'Uni_Saeg*', 'Uni_Saw*'),
    ...SOLID_LINE,
    color: '#8a5a1c',
    weight: 1.4,
    cap: 'butt',
  },
  { select: on('V_Saeg#D*', 'V_Saw#D*'), weight: 0.35 },
  { select: on('V_Bohr*', 'V_Drill*', 'Uni_Bohr*', 'Uni_Drill*'), ...SOLID_LINE, color: '#2b1d0c', fill: '#4a3316' },
];
