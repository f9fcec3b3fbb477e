import { isObject } from '../base/json/values.ts'
import type { PerPart, RequestOptions, UnknownKeys } from '../base/options/options.ts'
import type { Arrival, Policy } from '../run/decode/policy.ts'
import { heedsReadOnly } from '../schema/keywords/any/access.ts'

/** In a setting by part, the key under which a shared setting goes on applying to the parts that are not named. */
export const OTHER_PARTS = '*'

export function policyFor(part: string, arrival: Arrival, options: RequestOptions<never>): Policy {
  const { coerce, unknownKeys, readOnly } = options
  const coerces = forPart(coerce, part) ?? arrival !== 'typed'
  return {
    arrival,
    text: coerces ? (arrival === 'typed' ? 'other' : arrival) : undefined,
    defaults: fillsDefaults(part, options),
    readOnly: heedsReadOnly(part) ? readOnly : undefined,
    unknownKeys: arrival === 'header' ? 'schema' : (unknownKeysFor(part, unknownKeys) ?? 'schema'),
  }
}

export function fillsDefaults(part: string, { defaults }: Pick<RequestOptions<never>, 'defaults'>): boolean {
  return forPart(defaults, part) ?? true
}

/** A browser sends every cookie that any script has set, so only a setting that names cookies applies to them. */
function unknownKeysFor(part: string, option: PerPart<UnknownKeys> | undefined): UnknownKeys | undefined {
  if (part !== 'cookies' && part !== 'signedCookies') return forPart(option, part)
  return typeof option === 'object' ? option[part] : undefined
}

function forPart<Value>(option: PerPart<Value> | undefined, part: string): Value | undefined {
  return (isObject(option) ? (option[part] ?? option[OTHER_PARTS]) : option) as Value | undefined
}
