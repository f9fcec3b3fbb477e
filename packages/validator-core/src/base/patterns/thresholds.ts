/** Backtracking steps that a pattern may take, over all its tests, before analysing it is the cheaper course. */
export const STEPS_BEFORE_ANALYSIS = 2_000_000

/** Backtracking steps per character of text that the native engine may need at worst. */
export const NATIVE_STEPS_PER_CHARACTER = 128

/** A step costs this many ordinary ones if its class has more ranges than `MOST_CHEAP_RANGES`, as `\p{L}` has. */
export const LARGE_CLASS_STEPS = 12
export const MOST_CHEAP_RANGES = 16

/** Counted repeats and runs of optionals only multiply the work by a constant. Past this one, it counts as exponential. */
export const EXPLOSIVE_STEPS_PER_CHARACTER = 1_000_000

/** States, edges or pairs of edges that one stage of the analysis may visit before it gives up. */
export const ANALYSIS_WORK = 600_000

/** A repeat with more optional rounds than this is analysed as if it had no upper bound. */
export const MOST_UNROLLED_ROUNDS = 300

/** The largest pattern, with its counted repeats written out, that is matched in linear time. */
export const LARGEST_LINEAR_SIZE = 50_000

/** Limits on a pattern from `$data`. Linear time is length times size, and the client chooses both. */
export const LARGEST_UNTRUSTED_SIZE = 300
export const LONGEST_UNTRUSTED_SOURCE = 1000
export const MOST_UNTRUSTED_PROPERTIES = 4

/** Up to this length, comparing each character in generated code beats a call into the native engine. */
export const LONGEST_FIXED_FORM = 12

/** A new pattern charges every text as one of this length, if its budget of steps then lasts for this many texts. */
export const USUAL_LENGTH = 64
export const USUAL_TEXTS = 32
