import { SchemaError } from '../../base/errors/schema-error.ts'
import { mapValues } from '../../base/json/values.ts'
import type { Localise } from '../../base/options/languages.ts'

/** The little that is needed of a `FluentBundle`. */
interface Bundle<Pattern> {
  getMessage(id: string): { readonly value: Pattern | null } | undefined
  formatPattern(pattern: Pattern, variables: Record<string, string | number>, errors: Error[]): string
}

/**
 * A catalogue from a Fluent bundle. A message's id is the keyword, after any prefix, and its variables are the issue's `params`.
 *
 * @example
 * bundle.addResource(new FluentResource('minLength = { $limit } or more characters, please'))
 * const check = createValidate({ languages: { 'en-GB': fromFluent(bundle) } })
 */
export function fromFluent<Pattern>(
  bundle: Bundle<Pattern>,
  { prefix = '' }: { readonly prefix?: string } = {},
): Localise {
  if (typeof bundle?.getMessage !== 'function') throw new SchemaError('fromFluent() takes a FluentBundle.')
  return (errors) => {
    for (const error of errors) {
      const pattern = bundle.getMessage(prefix + error.keyword.replace(' ', '-'))?.value
      if (pattern === undefined || pattern === null) continue
      const variables = mapValues({ ...error.params }, (value) =>
        typeof value === 'number' ? value : [value].flat().map(String).join(', '),
      )
      // Given a list for its complaints, Fluent does not throw. A message with a hole in it is worse than the English one.
      const complaints: Error[] = []
      const message = bundle.formatPattern(pattern, variables, complaints)
      if (complaints.length === 0) error.message = message
    }
  }
}
