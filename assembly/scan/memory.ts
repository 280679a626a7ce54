/** The scanner's memory, in bytes. The window comes last, so that the caller can enlarge it for a very long line. */

export const MAX_LINES = 32768;
/** Recovery from damage can make a pair of a single line. */
export const MAX_PAIRS = MAX_LINES;
export const MAX_SAMPLES = 64;
export const CODE_LIMIT = 1072;
export const SPELLING_BITS = 11;
export const NAME_SLOTS = 4096;
export const NAME_BYTES = 1 << 16;
/** Covers the lines that one step finds past the limit, and loads that reach across the window's ends. */
const SLACK = 512;

/** Static data lies below this. */
export const KINDS: usize = 2048;
export const SAMPLES: usize = KINDS + CODE_LIMIT;
export const SPELLINGS: usize = SAMPLES + 4 * MAX_SAMPLES;
export const NAME_TABLE: usize = SPELLINGS + (16 << SPELLING_BITS);
export const NAME_POOL: usize = NAME_TABLE + 8 * NAME_SLOTS;
export const LINE_ENDS: usize = NAME_POOL + NAME_BYTES + SLACK;
export const CODES: usize = LINE_ENDS + 4 * MAX_LINES + SLACK;
export const VALUES: usize = CODES + 2 * MAX_PAIRS + SLACK;
export const RECORDS: usize = VALUES + 8 * MAX_PAIRS + SLACK;
export const WINDOW: usize = RECORDS + 4 * MAX_PAIRS + SLACK;

memory.grow(<i32>(WINDOW >> 16) + 3 - memory.size());
