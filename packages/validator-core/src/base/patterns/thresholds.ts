/** Backtracking steps that a pattern may take, over all its tests, before analysing it is the cheaper course. */
export const STEPS_BEFORE_ANALYSIS = 2_000_000

/** Backtracking steps per character of text that the native engine may need at worst. */
export const NATIVE_STEPS_PER_CHARACTER = 128

/** A step costs this many ordinary ones if its class has more ranges than `MOST_CHEAP_RANGES`, as `\p{L}` has. */
export const LARGE_CLASS_STEPS = 12
export const MOST_CHEAP_RANGES = 16

/** Counted repeats and runs of optionals only multiply the work by a constant. Past this one, it is an explosion. */
export const EXPLOSIVE_STEPS_PER_CHARACTER = 1_000_000

/** States, edges or pairs of edges that one stage of the analysis may visit before it gives up. */
export const ANALYSIS_WORK = 600_000

/** A repeat with more optional rounds than this is analysed as if it had no upper bound. */
export const MOST_UNROLLED_ROUNDS = 300

/** The largest pattern, with its counted repeats written out, that is matched in linear time. */
export const LARGEST_LINEAR_SIZE = 50_000

/** Linear time is length times size, and a client that sends a pattern chooses both. */
export const LARGEST_UNTRUSTED_SIZE = 300
export const LONGEST_UNTRUSTED_SOURCE = 1000
export const MOST_UNTRUSTED_PROPERTIES = 4

/** Up to this length, walking a table costs less than a call into the native engine. */
export const LONGEST_TABLE_TEXT = 5
export const LARGEST_TABLE_SIZE = 1000
export const MOST_TABLE_STATES = 64

/** Up to this length, comparing each character in generated code beats a call into the native engine. */
export const LONGEST_FIXED_FORM = 12

/** A bound for texts of this length is kept from the start, if it lets this many of them go without an analysis. */
export const USUAL_LENGTH = 64
export const USUAL_TEXTS = 32
