import { propertySchemas } from '../../base/graph/child-schemas.ts'
import type { Finding } from '../../base/graph/interpreter.ts'
import { mentionedNames } from '../../base/graph/mentioned-names.ts'
import type { Graph, SchemaNode } from '../../base/graph/model.ts'
import { acceptsAll, sameValueSchemas, typesOf } from '../../base/graph/node.ts'
import { childPlace, type Place, rootPlace } from '../../base/graph/place.ts'
import { ARRAY, NOT_JSON } from '../../base/json/type-set.ts'
import { isPlainObject, type JsonObject, member, setOwn } from '../../base/json/values.ts'
import { isFile } from '../../base/support/files.ts'
import { NOT_TEXT } from '../../run/files/keywords.ts'
import { type Checker, mapPassed } from '../../validator/stages/outcome.ts'
import { itemsOf } from './uploads.ts'

const MISPLACED = { keyword: 'type', ...NOT_TEXT, rule: undefined }

/**
 * For a schema that describes no file, deals with those that some parsers put among a form's fields. One that it
 * says nothing of is handed on as it is.
 * One in the place of text is refused, or a client could pass it off as that field. Any other is checked.
 * Text is always checked, even where it shares its name with a file.
 */
export function leavingFilesAlone(checker: Checker, graph: Graph): Checker {
  const nodes = sameValueSchemas([graph.root])
  const mentioned = mentionedNames(nodes)
  return {
    isAsync: checker.isAsync,
    run(body, context) {
      if (!isPlainObject(body)) return checker.run(body, context)
      const findings = findMisplacedFiles(rootPlace(body), nodes, graph.settings.limits.depth)
      if (findings.length > 0) return { state: 'failed', findings }

      const alone = Object.keys(body).filter(
        (name) => holdsFile(body[name]) && !mentioned.has(name) && schemasFor(nodes, name).length === 0,
      )
      if (alone.length === 0) return checker.run(body, context)
      const fields = { ...body }
      for (const name of alone) {
        const texts = itemsOf(body[name]).filter((item) => !isFile(item))
        if (texts.length === 0) delete fields[name]
        else setOwn(fields, name, texts.length === 1 ? texts[0] : texts)
      }
      return mapPassed(checker.run(fields, context), (value) => withFiles(value, body, alone))
    },
  }
}

function schemasFor(nodes: readonly SchemaNode[], name: string): SchemaNode[] {
  return propertySchemas(nodes, name).schemas.filter((node) => node.source !== false && !acceptsAll(node))
}

function holdsFile(field: unknown): boolean {
  return itemsOf(field).some(isFile)
}

function findMisplacedFiles(form: Place<JsonObject>, nodes: readonly SchemaNode[], mostDepth: number): Finding[] {
  if (nodes.length === 0 || form.depth >= mostDepth) return []
  return Object.entries(form.value).flatMap(([name, field]) => {
    if (holdsFile(field)) {
      return describesData(schemasAt(nodes, name)) ? [{ ...MISPLACED, place: childPlace(form, name, undefined) }] : []
    }
    if (!isPlainObject(field)) return []
    return findMisplacedFiles(childPlace(form, name, field), sameValueSchemas(schemasFor(nodes, name)), mostDepth)
  })
}

/** The schemas for a field's name as it stands, or else for the path that its brackets spell, as in `user[tags][]`. */
function schemasAt(nodes: readonly SchemaNode[], name: string): readonly SchemaNode[] {
  const literal = schemasFor(nodes, name)
  if (literal.length > 0) return literal
  const path = name.split(/[[\]]/).filter((key, index) => key !== '' && (index === 0 || !/^\d+$/.test(key)))
  return path.length === 0 ? [] : path.reduce((outer, key) => schemasFor(sameValueSchemas(outer), key), nodes)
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

/** Puts the files back. Text of the same name stays beside them only if it was handed on under that name. */
function withFiles(checked: unknown, sent: JsonObject, names: readonly string[]): unknown {
  if (!isPlainObject(checked)) return checked
  const value = { ...checked }
  for (const name of names) {
    const [field, kept] = [sent[name], member(value, name)]
    const files = itemsOf(field).filter(isFile)
    if (kept !== undefined && files.length === itemsOf(field).length) continue
    setOwn(value, name, kept === undefined ? (Array.isArray(field) ? files : field) : [...itemsOf(kept), ...files])
  }
  return value
}
