import type { Keyword } from '../../base/graph/keyword.ts'
import type { Draft } from '../../base/options/options.ts'
import { readOnly, writeOnly } from './any/access.ts'
import { annotations, companion, draft04Id, structure } from './any/annotations.ts'
import { constant } from './any/const.ts'
import { enumeration } from './any/enum.ts'
import { format } from './any/format.ts'
import { nullable } from './any/nullable.ts'
import { type } from './any/type.ts'
import { allOf } from './applicators/all-of.ts'
import { merge, patch } from './applicators/extend.ts'
import { conditional } from './applicators/if.ts'
import { not } from './applicators/not.ts'
import { dynamicRef, recursiveRef, ref } from './applicators/ref.ts'
import { contains } from './array/contains.ts'
import { additionalItems, items, itemsOrPrefix } from './array/items.ts'
import { prefixItems } from './array/prefix-items.ts'
import { unevaluatedItems } from './array/unevaluated-items.ts'
import { uniqueItems } from './array/unique-items.ts'
import { instantKeywords } from './dates/instants.ts'
import { wallClockKeywords } from './dates/wall-clock.ts'
import { collectionFormat } from './decoding/collection-format.ts'
import { decode } from './decoding/decode.ts'
import { defaultValue } from './decoding/default.ts'
import { transform } from './decoding/transform.ts'
import { instanceOf, javascriptType } from './extras/javascript-types.ts'
import { exclusiveRange, prohibited, range, shortBounds } from './extras/macros.ts'
import { patternRequired } from './extras/pattern-required.ts'
import { regexp } from './extras/regexp.ts'
import { typeBoxRefinements } from './extras/typebox.ts'
import { uniqueItemProperties } from './extras/unique-item-properties.ts'
import { errorMessage } from './messages/error-message.ts'
import { exclusiveMaximum, exclusiveMinimum, flaggedBounds, maximum, minimum } from './number/bounds.ts'
import { multipleOf } from './number/multiple-of.ts'
import { additionalProperties } from './object/additional-properties.ts'
import { dependentRequired } from './object/dependent-required.ts'
import { dependencies, dependentSchemas } from './object/dependent-schemas.ts'
import { patternProperties } from './object/pattern-properties.ts'
import { properties } from './object/properties.ts'
import { propertyNames } from './object/property-names.ts'
import { required } from './object/required.ts'
import { unevaluatedProperties } from './object/unevaluated-properties.ts'
import { readCount } from './operands.ts'
import { maxItems, maxProperties, minItems, minProperties } from './size.ts'
import { contentEncoding, contentMediaType, contentSchema } from './string/content.ts'
import { maxLength, minLength } from './string/length.ts'
import { pattern } from './string/pattern.ts'
import { discriminator } from './union/discriminator.ts'
import { anyOf, oneOf } from './union/keywords.ts'

/** The standard's vocabularies, and two of our own: keywords that check, and keywords that only steer decoding or messages. */
export type Vocabulary =
  'core' | 'applicator' | 'unevaluated' | 'validation' | 'format' | 'content' | 'extra' | 'steering'

/** `lenient` is the dialect of a schema that names none. */
export type DialectName = Draft | 'lenient'

interface KeywordGroup {
  readonly vocabulary: Vocabulary
  readonly drafts: readonly DialectName[]
  readonly keywords: readonly Keyword[]
}

const since2020: DialectName[] = ['2020-12', 'lenient']
const since2019: DialectName[] = ['2019-09', ...since2020]
const since07: DialectName[] = ['draft-07', ...since2019]
const since06: DialectName[] = ['draft-06', ...since07]
const all: DialectName[] = ['draft-04', ...since06]

const group = (vocabulary: Vocabulary, drafts: DialectName[], ...keywords: Keyword[]): KeywordGroup => ({
  vocabulary,
  drafts,
  keywords,
})

const count = (name: string): Keyword => companion(name, 'contains', readCount)
const outcome = (name: string): Keyword => ({ ...companion(name, 'if'), holds: 'schemas' })

/** Every built-in keyword, in the order that a schema's rules run: cheapest first, and last those that depend on the rest. */
export const registry: readonly KeywordGroup[] = [
  group('core', all, ...structure, ...annotations, readOnly, writeOnly),
  group('core', ['draft-04'], draft04Id),
  group('steering', all, nullable, defaultValue, collectionFormat, transform, decode, errorMessage),
  group('validation', all, type),
  group('validation', since06, constant),
  group('validation', all, enumeration),
  group('validation', ['draft-06', 'draft-07', '2020-12'], minimum, maximum, exclusiveMinimum, exclusiveMaximum),
  // zod-to-json-schema writes draft-04's flags under 2019-09 too, where they can mean nothing else.
  group('validation', ['draft-04', '2019-09', 'lenient'], ...flaggedBounds),
  group('validation', all, multipleOf, minLength, maxLength, pattern),
  group('format', all, format),
  group('content', all, contentEncoding, contentMediaType, contentSchema),
  group('validation', all, minItems, maxItems, minProperties, maxProperties, required),
  group('validation', since2019, dependentRequired, count('minContains'), count('maxContains')),
  group('core', all, ref),
  group('core', ['2019-09', 'lenient'], recursiveRef),
  group('core', since2020, dynamicRef),
  group('applicator', all, allOf, additionalProperties, properties, patternProperties),
  group('applicator', since06, propertyNames),
  group('applicator', since2020, prefixItems),
  group('applicator', ['2020-12'], items),
  group(
    'applicator',
    all.filter((draft) => draft !== '2020-12'),
    itemsOrPrefix,
    additionalItems,
  ),
  group('applicator', since06, contains),
  group('validation', all, uniqueItems),
  group('applicator', all, dependencies),
  group('applicator', since2019, dependentSchemas),
  group('applicator', all, not, anyOf, oneOf),
  group('applicator', since07, conditional, outcome('then'), outcome('else')),
  group(
    'extra',
    all,
    discriminator,
    merge,
    patch,
    range,
    exclusiveRange,
    ...shortBounds,
    prohibited,
    regexp,
    patternRequired,
  ),
  group('extra', all, javascriptType, instanceOf, uniqueItemProperties, ...instantKeywords, ...wallClockKeywords),
  group('unevaluated', since2019, unevaluatedItems, unevaluatedProperties),
  group('extra', all, typeBoxRefinements),
]
