import type { Graph, SchemaNode } from '../../base/graph/model.ts'
import { acceptsAll, sameValueSchemas, typesOf } from '../../base/graph/node.ts'
import { childPlace, rootPlace } from '../../base/graph/place.ts'
import { ARRAY, NOT_JSON } from '../../base/json/type-set.ts'
import { isPlainObject, type JsonObject } from '../../base/json/values.ts'
import { isFile } from '../../base/support/files.ts'
import { propertySchemas } from '../../run/decode/child-schemas.ts'
import { mentionedNames } from '../../run/decode/mentioned-names.ts'
import type { Checker, Failed, Outcome } from '../../validator/stages/outcome.ts'

/**
 * Deals with the files that some parsers put among a form's fields. One that the schema says nothing of is handed on
 * as it is. One in the place of text is refused, or a client could pass it off as that field. Any other is checked.
 */
export function leavingFilesAlone(checker: Checker, graph: Graph | undefined): Checker {
  // Without a JSON Schema the names are unknown, so the other library must see everything.
  if (graph === undefined) return checker
  const nodes = sameValueSchemas([graph.root])
  const mentioned = mentionedNames(nodes)
  const schemasFor = (name: string): SchemaNode[] =>
    propertySchemas(nodes, name).schemas.filter((node) => node.source !== false && !acceptsAll(node))
  return {
    isAsync: checker.isAsync,
    run(body, context) {
      if (!isPlainObject(body)) return checker.run(body, context)
      const files = Object.keys(body).filter((name) => holdsFile(body[name]))
      if (files.length === 0) return checker.run(body, context)
      const misplaced = files.filter((name) => describesData(schemasFor(name)))
      if (misplaced.length > 0) return refuse(misplaced)
      const alone = new Set(files.filter((name) => !mentioned.has(name) && schemasFor(name).length === 0))
      const pick = (isAlone: boolean): JsonObject =>
        Object.fromEntries(Object.entries(body).filter(([name]) => alone.has(name) === isAlone))
      return withFiles(checker.run(pick(false), context), pick(true))
    },
  }
}

function holdsFile(field: unknown): boolean {
  // A list from multer may be mostly holes, which `Object.values` does not visit.
  return Array.isArray(field) ? Object.values(field).some(isFile) : isFile(field)
}

/** Whether the schemas, at any depth, speak of a JSON type other than a list. */
function describesData(schemas: readonly SchemaNode[]): boolean {
  const found = new Set(schemas)
  for (const node of found) {
    const typeSets = [typesOf(node), ...node.rules.map(({ appliesTo }) => appliesTo)]
    if (typeSets.some((types) => types !== 0 && !(types & (NOT_JSON | ARRAY)))) return true
    for (const { target } of node.edges) found.add(target)
  }
  return false
}

function refuse(names: readonly string[]): Failed {
  const finding = { keyword: 'type', params: { type: 'string' }, message: 'must be text, not a file', rule: undefined }
  const form = rootPlace(undefined)
  return { state: 'failed', findings: names.map((name) => ({ ...finding, place: childPlace(form, name, undefined) })) }
}

function withFiles(outcome: Outcome, files: JsonObject): Outcome {
  if (outcome.state === 'waiting') return { ...outcome, resume: () => withFiles(outcome.resume(), files) }
  if (outcome.state === 'failed' || !isPlainObject(outcome.value)) return outcome
  return { state: 'passed', value: { ...files, ...outcome.value } }
}
