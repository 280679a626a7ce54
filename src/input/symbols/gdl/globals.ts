/** The global variables, as they would be for an unturned object on a floor plan at 1:100. */
import { tableOf, type Value } from '../values.js';

/** Those with no value below describe a wall, a label or the like that is not there, and are 0. Old names are like `W~`. */
export const HOST_GLOBAL =
  /^(glob|symb|wall|wido|label|slab|roof|shell|colu|beam|mesh|skyl|fill|morph|cw[a-z]*|stair2?d?|riser|tread|railing|opening|zone|room|marker)_|^[a-z][_~]$/;

const GLOBALS = tableOf<Value>({
  glob_scale: 100,
  'glob_script_type glob_context glob_view_type': 2,
  'glob_preview_mode glob_feedback_mode glob_seo_tool_mode glob_structure_display glob_modpar_index': 0,
  'glob_elevation glob_hstory_elev glob_cstory_elev glob_ch_story_dist glob_drawing_bgd_pen': 0,
  'symb_rotangle symb_mirrored symb_pos_x symb_pos_y symb_pos_z wido_reveal_side': 0,
  'glob_hstory_height glob_cstory_height wall_height': 3,
  'glob_north_dir wall_incl': 90,
  'glob_intid glob_frame_nr symb_view_pen symb_sect_pen symb_linetype symb_fill_pen wall_view_pen wall_sect_pen': 1,
  symb_fbgd_pen: -1,
  wall_thickness: 0.3,
  label_position: [1, 2, 3].map(() => [0, 0]),
  label_text_size: 2.5,
  'glob_id glob_intguid glob_layer glob_modpar_name label_font_name': '',
  glob_project_date: [2000, 1, 1, 0, 0, 0],
  glob_cutplanes_info: [1.1, 3, 0, 0],
});

export function defaultGlobals(): Map<string, Value> {
  const globals = structuredClone(GLOBALS);
  for (let i = 1; i <= 20; i++) globals.set(`glob_user_${i}`, 0);
  return globals;
}
