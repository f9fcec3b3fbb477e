import { isDate, isDateTime, isIsoDateTime, isIsoTime, isTime } from './date-time.ts'
import { isDuration } from './duration.ts'
import { isEmail, isIdnEmail } from './email.ts'
import type { Format } from './format.ts'
import { isHostname, isIdnHostname } from './hostname.ts'
import { compareInstants, type Instant, readDate, readDateTime, readTime } from './instant.ts'
import { isIpv4, isIpv6 } from './ip-address.ts'
import { isJsonPointer, isRelativeJsonPointer } from './json-pointer.ts'
import { isBase64, isDouble, isFloat, isInt32, isInt64 } from './openapi.ts'
import { isRegex } from './regex.ts'
import { isIri, isIriReference, isUri, isUriReference } from './uri.ts'
import { isUriTemplate } from './uri-template.ts'
import { isUrl } from './url.ts'
import { isUuid } from './uuid.ts'

// Most checks are regular expressions, which V8 runs faster than a loop over character codes. To stay linear and
// off the backtracking stack, a pattern repeats only single characters, unless the text's length is checked first.
const formats = new Map<string, Format>([
  ['date', temporal(isDate, readDate)],
  ['time', temporal(isTime, readTime)],
  ['date-time', temporal(isDateTime, readDateTime)],
  ['iso-time', temporal(isIsoTime, readTime)],
  ['iso-date-time', temporal(isIsoDateTime, readDateTime)],
  ['duration', textual(isDuration)],
  ['email', textual(isEmail)],
  ['idn-email', textual(isIdnEmail)],
  ['hostname', textual(isHostname)],
  ['idn-hostname', textual(isIdnHostname)],
  ['ipv4', textual(isIpv4)],
  ['ipv6', textual(isIpv6)],
  ['uri', textual(isUri)],
  ['uri-reference', textual(isUriReference)],
  ['iri', textual(isIri)],
  ['iri-reference', textual(isIriReference)],
  ['uri-template', textual(isUriTemplate)],
  ['url', textual(isUrl)],
  ['uuid', textual(isUuid)],
  ['json-pointer', textual(isJsonPointer)],
  ['relative-json-pointer', textual(isRelativeJsonPointer)],
  ['regex', textual(isRegex)],
  ['byte', textual(isBase64)],
  ['binary', textual(() => true)],
  ['password', textual(() => true)],
  ['int32', numeric(isInt32)],
  ['int64', numeric(isInt64)],
  ['float', numeric(isFloat)],
  ['double', numeric(isDouble)],
])

export const formatNames: readonly string[] = [...formats.keys()]

/** Every format is known in every dialect, and means the same in each. */
export function findFormat(name: string): Format | undefined {
  return formats.get(name)
}

function textual(validate: (text: string) => boolean): Format {
  return { type: 'string', validate }
}

function numeric(validate: (value: number) => boolean): Format {
  return { type: 'number', validate }
}

function temporal(validate: (text: string) => boolean, read: (text: string) => Instant): Format {
  return {
    type: 'string',
    validate,
    compare: (left, right) =>
      validate(left) && validate(right) ? compareInstants(read(left), read(right)) : undefined,
  }
}
