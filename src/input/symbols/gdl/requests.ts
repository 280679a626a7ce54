/** Answers to what scripts ask of Archicad. What is not here goes unanswered, with a warning. */
import { parseRgb } from '../../../base/color.js';
import { ASCENT, LINE_HEIGHT, sizeOf } from '../lettering.js';
import { asNumber, tableOf, textOf, type Value } from '../values.js';
import { colorOf, type Defined } from './attributes.js';
import type { GdlFrame } from './frame.js';

/** `inputs` are what follows the question. No values mean that there is no such thing. */
type Answer = (inputs: Value[], frame: GdlFrame) => Value[] | undefined;

function nameIn<Attribute>(defined: Defined<Attribute>, key: Value, stock: Record<number, string>): Value[] {
  const name = defined.find(key)?.name ?? (typeof key === 'number' ? stock[key] : undefined);
  return name === undefined ? [] : [name];
}

const REQUESTS = tableOf<Value[] | Answer>({
  'view_rotangle floor_plan_option constr_fills_display': [0],
  name_of_program: ['whiteprint'],
  name_of_main: (_, { project }) => [project.name],
  name_of_macro: (_, { part }) => [part.name],
  id_of_main: [''],
  'story home_story home_story_of_origin': [1, ''],
  'linear_dimension working_length_unit calc_length_unit level_dimension elevation_dimension': ['%.2m'],
  'window_door_dimension sill_height_dimension radial_dimension': ['%.2m'],
  'angular_dimension working_angle_unit calc_angle_unit': ['%.0dd'],
  'area_dimension calc_area_unit': ['%.2sqm'],
  calc_volume_unit: ['%.2cum'],
  window_door_show_dim: [1],
  name_of_line_type: ([key], { project }) =>
    nameIn(project.attributes.lineTypes, key, { 1: 'Solid Line', 2: 'Dashed' }),
  name_of_fill: ([key], { project }) => nameIn(project.attributes.fills, key, { 64: 'Foreground', 65: 'Background' }),
  name_of_style: ([key], { project }) => nameIn(project.attributes.styles, key, {}),
  rgb_of_pen([pen]) {
    const color = colorOf(asNumber(pen)) ?? 'black';
    const rgb = parseRgb(color === 'paper' ? 'white' : color)!;
    return [16, 8, 0].map((shift) => ((rgb >> shift) & 0xff) / 255);
  },
  pen_of_rgb: ([parts]) => [/^[1. 0]+$/.test(textOf(parts)) && !/(^| )0/.test(textOf(parts)) ? 19 : 1],
  height_of_style([key], { project, settings }) {
    const { height } = project.attributes.styles.find(key)?.attribute ?? settings.style;
    return [height * LINE_HEIGHT, height * (LINE_HEIGHT - ASCENT), 0];
  },
  style_info([key], { project, settings }) {
    const { family, height, anchor, bold, italic, underline } =
      project.attributes.styles.find(key)?.attribute ?? settings.style;
    return [family, height, anchor, (bold ? 1 : 0) + (italic ? 2 : 0) + (underline ? 4 : 0)];
  },
  textblock_info([name], { project, machine }) {
    const block = project.attributes.textBlocks.get(textOf(name));
    const [width, height] = sizeOf(machine.pen, block?.lines ?? []);
    return block ? [block.width ?? width, height] : [];
  },
  // A tinted cut fill, its pen and its background.
  building_material_info: ([, property]) =>
    /^gs_bmat_cutfill_properties$/i.test(textOf(property)) ? [2, 1, -1] : undefined,
});

/** Undefined if there is no answer. */
export function answer(question: string, inputs: Value[], frame: GdlFrame): Value[] | undefined {
  const entry = REQUESTS.get(question.toLowerCase());
  return typeof entry === 'function' ? entry(inputs, frame) : entry;
}

const FIXED = tableOf<Value>({ gdl_version: 27, program: 1, 'serial_number model_size': 0 });

/** REQ asks in one string. */
export function shortAnswer(question: string, frame: GdlFrame): Value | undefined {
  const [name, ...rest] = question.trim().split(' ');
  const fixed = FIXED.get(name.toLowerCase());
  const channel = ['red_of_pen', 'green_of_pen', 'blue_of_pen'].indexOf(name.toLowerCase());
  if (channel >= 0) return answer('rgb_of_pen', [Number(rest[0]) || 1], frame)![channel];
  return fixed ?? (/^pen_of_rgb$/i.test(name) ? answer(name, [rest.join(' ')], frame)![0] : undefined);
}
