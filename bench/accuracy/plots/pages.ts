/** The plotted pages and what each is a plot of. The pairs are model-labelled, by their pictures. */
import { fieldPages } from './field-pages.js';
import type { PlottedPage } from './plotted-page.js';

const pair = (name: string): Pick<PlottedPage, 'id' | 'pdf' | 'dwg'> => ({
  id: name.split('__')[1],
  pdf: `${name}.pdf`,
  dwg: `${name}.dwg`,
});
const modelPlot = { layout: 'model', fitted: true };
const sheets = (name: string, id: string, layouts: readonly string[]): PlottedPage[] =>
  layouts.map((layout, i) => ({ ...pair(name), id: `${id}-${i + 1}`, page: i + 1, layout }));

const ALL: readonly PlottedPage[] = [
  { ...pair('cad000__gear_A3'), ...modelPlot, window: [-9, -5, 425, 302] },
  { ...pair('cad000__shaft_A3'), ...modelPlot },
  { ...pair('cad000__gearbox_assembly_A1'), ...modelPlot },
  { ...pair('sixn__section_prism'), ...modelPlot },
  { ...pair('ezdxf__dimtad_dimjust'), ...modelPlot, window: [286, 85, 522, 250], leftOut: 'plotted by BricsCAD' },
  {
    ...pair('introcad__exercicio_cad_02'),
    layout: 'A4_mm',
    stamp: 9,
    files: { 'FFR.ctb': '../plotstyles/introcad__FFR.ctb' },
  },
  {
    id: 'av_lab',
    pdf: 'avlab__av_lab/NET-WC AV Lab-801-AR0-8.01.pdf',
    dwg: 'avlab__av_lab/NET-WC AV Lab-801-AR0.dwg',
    layout: '8.01',
    files: { '2977-title-V03.dwg': 'avlab__av_lab/NET-WC AV Lab-title-V03.dwg' },
  },
  ...['', '02', '03'].map((suffix, i) => ({
    id: `cabana-${i + 1}`,
    pdf: `introcad__cabana/Exercicio_02_Cabana_Chamberlain${suffix}.pdf`,
    dwg: 'introcad__cabana/Cabana_CHAMBERLAIN_paper.dwg',
    layout: 'A4',
    window: [
      [342, -0.8, 552, 296.2],
      [0, -0.8, 210, 296.2],
      [-255.5, -0.8, -45.5, 296.2],
    ][i],
  })),
  ...[
    [-30, -15, 410, 302],
    [425, -15, 865, 302],
    [1280, -1010, 3140, 310],
  ].map((window, i) => ({
    ...modelPlot,
    id: `electrical-${i + 2}`,
    pdf: `nagrev__electrical/${i + 2}.pdf`,
    dwg: 'nagrev__electrical/project.dwg',
    window,
  })),
  ...Object.entries({
    '101_First_Floor_and_Site_Plan': 1,
    '102_Second_Third_Floor_Plan': 2,
    '201_Elevations_South_East': 6,
    '305_Building_Sections': 12,
  }).map(([sheet, page]) => ({
    id: `kegonsa-${sheet.slice(0, 3)}`,
    pdf: 'kegonsa__Lake_Kegonsa.pdf',
    dwg: `kegonsa__Lake_Kegonsa_Sheet_A_${sheet}.dwg`,
    page,
    layout: 'Layout1',
    fitted: true,
    leftOut: 'printed by Revit',
  })),
  ...sheets('rybinsk__AS4_structural', 'structural', [
    'титульник',
    'общие данные',
    'ТК-8018',
    'БЛОКИ ПО ОСЯМ',
    'лесница',
    'неподвижная опора',
    'Ковер №1. №2',
    'Колодец №1',
    'опоры',
    'П-1',
    '№1',
    '№2',
    '№3',
    '№4',
  ]),
  ...sheets('rybinsk__SODK4_pipe_monitoring', 'pipes', [
    'Титульник',
    'общие данные 1',
    'общие данные 2',
    'порядок установки кнс',
    'схема',
    'Расчеты',
    'кнз 1',
    'кнз 2',
    'специфик',
  ]),
];

/** Pages whose overlays show that the drawing and its plot are different revisions. */
const REVISED: Record<string, string> = {
  'cabana-3': 'the viewport now shows another floor',
  'structural-3': 'the details and the table were moved and redrawn',
  'structural-4': 'the plot has three more views and a revision note',
  'structural-5': 'the plot has more rows in one table and the other lower down',
  'structural-11': 'the plot has more rows and a revision note',
  'structural-13': 'the plot has more rows and a revision note',
};

/** The one plot of a solid that is a wireframe. It is of what the screen showed. */
const SOLID: PlottedPage = {
  id: 'vice-3D_Model',
  folder: 'formats/solids',
  pdf: 'vice__3D_Model.pdf',
  dwg: 'vice__3D_Model.dwg',
  layout: 'model',
  fitted: true,
  options: { view: 'saved', shade: 'wireframe' },
};

export function plottedPages(): PlottedPage[] {
  return [...ALL.map((page): PlottedPage => ({ leftOut: REVISED[page.id], ...page })), ...fieldPages(), SOLID];
}
