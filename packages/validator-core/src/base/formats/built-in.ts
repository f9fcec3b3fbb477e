import {
  isDate,
  isDateTime,
  isIsoDateTime,
  isIsoTime,
  isLocalDateTime,
  isLocalTime,
  isTime,
  isTimeZone,
} from './date-time.ts'
import { isDuration } from './duration.ts'
import { isEmail, isIdnEmail, isNamedEmail } from './email.ts'
import { isBase64, isBase64Url, isJwt } from './encodings.ts'
import type { Format } from './format.ts'
import { isHostname, isIdnHostname } from './hostname.ts'
import { isHttpDate, isMediaRange, structuredFields } from './http.ts'
import { compareInstants, type Instant, readDate, readDateTime, readTime } from './instant.ts'
import { hasPrefixLength, isIpv4, isIpv6 } from './ip-address.ts'
import { isJsonPointer, isRelativeJsonPointer } from './json-pointer.ts'
import { isDecimal, isDecimal128, isDouble, isFloat, isFraction, isSigned, isUnsigned } from './numbers.ts'
import { isRegex } from './regex.ts'
import { isIri, isIriReference, isMultiHostUri, isUri, isUriReference } from './uri.ts'
import { isUriTemplate } from './uri-template.ts'
import { isUrl } from './url.ts'
import { isUlid, isUuid, isUuidOfVersion } from './uuid.ts'

const isIpv4Cidr = hasPrefixLength(isIpv4, 32)
const isIpv6Cidr = hasPrefixLength(isIpv6, 128)

/** These say how text is shown or used, and any text will do. */
export const anyText: Format = textual(() => true)

// Most checks are regular expressions, which V8 runs faster than a loop over character codes. To stay linear and
// off the backtracking stack, a pattern repeats only single characters, unless the text's length is checked first.
const formats = new Map<string, Format>([
  ['date', temporal(isDate, readDate, '2024-03-25')],
  ['time', temporal(isTime, readTime, '14:30:00Z')],
  ['date-time', temporal(isDateTime, readDateTime, '2024-03-25T14:30:00Z')],
  ['iso-time', temporal(isIsoTime, readTime, '14:30:00')],
  ['iso-date-time', temporal(isIsoDateTime, readDateTime, '2024-03-25T14:30:00')],
  ['time-local', temporal(isLocalTime, readTime, '14:30')],
  ['date-time-local', temporal(isLocalDateTime, readDateTime, '2024-03-25T14:30')],
  ['duration', { ...textual(isDuration), example: 'P1DT12H' }],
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

  // OpenAPI's registry of formats, and their kin.
  ...named(['binary', 'password', 'commonmark', 'markdown', 'html'], anyText),
  ...named(['byte', 'base64'], textual(isBase64)),
  ['base64url', textual(isBase64Url)],
  ['char', textual((text) => /^.$/su.test(text))],
  ...[8, 16, 32, 64, 128].flatMap((bits): [string, Format][] => [
    [`int${bits}`, numeric(isSigned(bits))],
    [`uint${bits}`, numeric(isUnsigned(bits))],
  ]),
  ['double-int', numeric(Number.isSafeInteger)],
  ['float', numeric(isFloat)],
  ['double', numeric(isDouble)],
  ['decimal', textual(isDecimal)],
  ['decimal128', textual(isDecimal128)],
  ['http-date', { ...textual(isHttpDate), example: 'Mon, 25 Mar 2024 14:30:00 GMT' }],
  ['media-range', textual(isMediaRange)],
  ['ipv4-cidr', textual(isIpv4Cidr)],
  ['ipv6-cidr', textual(isIpv6Cidr)],
  ...structuredFields,

  // What Zod, Pydantic and schemars write with no pattern beside it.
  ...named(['int', 'unix-time'], numeric(isSigned(64))),
  ['uint', numeric(isUnsigned(64))],
  ['ulid', textual(isUlid)],
  ...[1, 2, 3, 4, 5, 6, 7, 8].map((version): [string, Format] => [`uuid${version}`, textual(isUuidOfVersion(version))]),
  ['jwt', textual(isJwt)],
  ['ipvanyaddress', either(isIpv4, isIpv6)],
  ...named(['ipv4network', 'ipv4interface'], either(isIpv4, isIpv4Cidr)),
  ...named(['ipv6network', 'ipv6interface'], either(isIpv6, isIpv6Cidr)),
  ...named(['ipvanynetwork', 'ipvanyinterface'], either(isIpv4, isIpv6, isIpv4Cidr, isIpv6Cidr)),
  ['multi-host-uri', textual(isMultiHostUri)],
  ['name-email', textual(isNamedEmail)],
  ...named(
    ['path', 'file-path', 'directory-path'],
    textual((text) => !text.includes('\0')),
  ),
  ['fraction', textual(isFraction)],
  ['zoneinfo', { ...textual(isTimeZone), example: 'Europe/Paris' }],
])

export const formatNames: readonly string[] = [...formats.keys()]

/** Every format is known in every dialect, and means the same in each. */
export function findFormat(name: string): Format | undefined {
  return formats.get(name)
}

function named(names: readonly string[], format: Format): [string, Format][] {
  return names.map((name) => [name, format])
}

function either(...tests: ((text: string) => boolean)[]): Format {
  return textual((text) => tests.some((test) => test(text)))
}

function textual(validate: (text: string) => boolean): Format {
  return { type: 'string', validate }
}

function numeric(validate: (value: number) => boolean): Format {
  return { type: 'number', validate }
}

function temporal(validate: (text: string) => boolean, instant: (text: string) => Instant, example: string): Format {
  return {
    type: 'string',
    validate,
    example,
    instant,
    compare: (left, right) =>
      validate(left) && validate(right) ? compareInstants(instant(left), instant(right)) : undefined,
  }
}
