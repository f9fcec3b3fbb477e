import { type JsonObject, member, setOwn } from '../../base/json/values.ts'

/** Keywords that clash with those already written, as `$ref` and `$dynamicRef` would, go under `allOf`. */
export function addKeywords(schema: JsonObject, keywords: JsonObject): void {
  const { allOf = [], ...others } = keywords
  const clashes = Object.keys(others).some((name) => member(schema, name) !== undefined)
  if (!clashes) for (const [name, value] of Object.entries(others)) setOwn(schema, name, value)
  const conjuncts = [...(allOf as unknown[]), ...(clashes ? [others] : [])]
  if (conjuncts.length > 0) schema.allOf = [...((schema.allOf ?? []) as unknown[]), ...conjuncts]
}
