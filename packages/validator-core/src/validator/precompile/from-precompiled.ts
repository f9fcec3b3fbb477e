import { SchemaError } from '../../base/errors/schema-error.ts'
import type { CheckedValue, ValidatedValue } from '../../types/infer.ts'
import type { SentJson } from '../../types/sendable.ts'
import { createValidator, type Validator } from '../validator.ts'
import { FORMAT, fingerprint, loadingOptions, type Stored } from './format.ts'

/** The type of a precompiled validator, which is the type that `compile(schema, options)` has. */
export type Precompiled<Schema, Options = object> = Validator<
  ValidatedValue<Schema, Options>,
  CheckedValue<Schema, Options>,
  unknown,
  SentJson<Schema, Options, true>
>

/**
 * Makes the validator that a module written by `@gatepost/build` describes. Only such modules call it.
 *
 * @example
 * export default fromPrecompiled({ format: 1, schema: { type: 'string' }, options: {}, programs: {} })
 */
export function fromPrecompiled({ format, schema, options, programs }: Stored): Validator {
  if (!Number.isInteger(format) || format < 1) {
    throw new SchemaError('This is no precompiled schema, as it names no format. Run "gatepost compile" again.')
  }
  if (format > FORMAT) {
    const fix = 'Update @gatepost/validator-core, or compile the schema with the matching @gatepost/build.'
    throw new SchemaError(
      `This schema was precompiled in format ${format}, but this release reads formats up to ${FORMAT}. ${fix}`,
    )
  }
  return createValidator({
    schema,
    options: loadingOptions(options),
    precompiled: (source) => programs[fingerprint(source)],
  })
}
