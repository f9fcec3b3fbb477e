// Tuning values of the engines, each chosen with the benchmark.

/** Validations that the interpreter serves before code is generated. */
export const CALLS_BEFORE_GENERATING = 32

/** A subschema of up to this many rules is written in place. A larger one gets a function. */
export const LARGEST_INLINED = 12

/** Past this many rules, a function inlines only the smallest subschemas, so that V8 still optimises it. */
export const FUNCTION_BUDGET = 160

/** With more optional properties than this, walking the object's keys beats looking each one up. */
export const MOST_OPTIONAL_LOOKUPS = 4

/** With more names than this, a switch on the key's length comes before the switch on the key. */
export const MOST_PLAIN_CASES = 8

/** Under `auto`, a program of more rules than this is not generated, as that would stall the request that sets it off. */
export const MOST_GENERATED_RULES = 12_000

/** Only this many nodes get generated functions of their own, those nearest the root. */
export const MOST_NODE_FUNCTIONS = 1000

/** Composition can give a schema very many shapes. Those past this many functions are left to the interpreter. */
export const MOST_DECODING_FUNCTIONS = 600

/** A function is written while the one that calls it is, up to this depth. Deeper ones wait their turn, to spare the stack. */
export const DEEPEST_WRITING = 16
