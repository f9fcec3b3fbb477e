export function uriResolver(): typeof import('fast-uri')
export function idna(): typeof import('idn-hostname')
export function patternParser(): typeof import('@eslint-community/regexpp')
/** Call it through patterns/load-analysis.ts, which also works on the source. */
export function patternAnalysis(): unknown
/** A client's bundle leaves it out when none of its patterns is risky. */
export function linearEngine(): typeof import('re2js') | undefined
export function negotiator(): typeof import('negotiator')
export function jsonPatch(): typeof import('fast-json-patch').default
export function metaSchemas(): readonly Record<string, unknown>[]
