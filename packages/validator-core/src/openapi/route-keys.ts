import type { JsonObject } from '../base/json/values.ts'
import { suggestion } from '../base/support/suggestion.ts'
import type { Declaration } from '../http/adapter/declaration.ts'
import { isDescriptiveKey } from '../http/request/descriptive-keys.ts'
import type { OpenApiOptions } from './options.ts'

/** What a route's validators say of it. Tags add up, and for any other key the one nearest to the handler wins. */
export function routeKeysOf(declarations: readonly Declaration[]): JsonObject {
  const given = declarations.flatMap(({ spec }) => Object.entries(spec))
  const tags = [...new Set(declarations.flatMap(({ spec }) => spec.tags ?? []))]
  return {
    ...Object.fromEntries(given.filter(([key, value]) => isDescriptiveKey(key) && value !== undefined)),
    tags: tags.length > 0 ? tags : undefined,
  }
}

/** Tools pass over a scheme that is not declared, and would then send no credentials. */
export function checkSecurity(route: string, security: unknown, { securitySchemes = {} }: OpenApiOptions): void {
  const declared = Object.keys(securitySchemes)
  const named = ((security ?? []) as JsonObject[]).flatMap(Object.keys)
  const unknown = named.find((name) => !declared.includes(name))
  if (unknown === undefined) return
  const hint = suggestion(unknown, declared) || ' Add it to that option.'
  throw new Error(`The security of ${route} names "${unknown}", which is not in "securitySchemes".${hint}`)
}
