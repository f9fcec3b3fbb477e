// A multipart form is checked with its files among its fields, wherever the parser has put them.

import type { Warn } from '../../base/errors/warning.ts'
import { takesFile } from '../../base/graph/files.ts'
import type { Finding } from '../../base/graph/interpreter.ts'
import type { Graph, SchemaNode } from '../../base/graph/model.ts'
import { sameValueSchemas } from '../../base/graph/node.ts'
import { childPlace, type Place, rootPlace } from '../../base/graph/place.ts'
import { isIndex } from '../../base/json/pointer.ts'
import { isPlainObject, type JsonObject, member } from '../../base/json/values.ts'
import { type StandIn, standInFor } from '../../base/support/files.ts'
import { remember } from '../../base/support/remember.ts'
import { replaceStandIns } from '../../run/files/replace.ts'
import { plural } from '../../schema/keywords/wording.ts'
import { type Checker, mapPassed, type Outcome } from '../../validator/stages/outcome.ts'
import { addField } from './add-field.ts'
import {
  describesFile,
  type Field,
  fieldNamed,
  hasTextForFile,
  missingFact,
  takesFiles,
  wantsContainer,
} from './file-fields.ts'
import { leavingFilesAlone } from './files.ts'
import { type Fault, readJsonPart } from './json-part.ts'
import { type FilesOf, findUploads, isLeftEmpty, itemsOf, type Upload } from './uploads.ts'
import { toWebFile } from './web-file.ts'

const UNKNOWN = {
  size: 'The schema limits a file\'s size, but the parser does not give it. Have the storage engine set "size".',
  type: "The schema limits a file's type, but the parser does not give it. With @fastify/multipart, set attachFieldsToBody to true.",
}
const STRIPPED =
  "A file was stripped from the form, but stays unchecked where the parser put it. Use 'reject', or name the file fields to the parser."

/** One request's form, as it is checked. */
interface Form {
  readonly fields: JsonObject
  /** The stand-ins of the files that came in the body. */
  readonly inBody: Set<StandIn>
  /** The other files, until their stand-ins are asked for them. Those left at the end were stripped. */
  readonly unclaimed: Set<Upload>
  /** What is wrong with parts that could not be read whole. */
  readonly findings: Finding[]
}

export class MultipartChecker implements Checker {
  readonly isAsync: boolean
  readonly #checker: Checker
  readonly #nodes: readonly SchemaNode[]
  /** Otherwise files are the handler's own business, except where the schema wants text or JSON under their name. */
  readonly #checksAllFiles: boolean
  readonly #isForeign: boolean
  readonly #filesOf: FilesOf | undefined
  readonly #warn: Warn

  /** `checker` is the schema's for stand-ins. */
  constructor(
    checker: Checker,
    schema: { graph: Graph; isForeign: boolean },
    filesOf: FilesOf | undefined,
    warn: Warn,
  ) {
    const { graph, isForeign } = schema
    this.isAsync = checker.isAsync
    this.#checksAllFiles = describesFile(graph.root)
    this.#checker = this.#checksAllFiles ? checker : leavingFilesAlone(checker, graph)
    this.#nodes = sameValueSchemas([graph.root])
    this.#isForeign = isForeign
    this.#filesOf = filesOf
    this.#warn = warn
  }

  run(body: unknown, context: unknown): Outcome {
    if (!isPlainObject(body)) return this.#checker.run(body, context)
    const uploads = findUploads(body, this.#filesOf?.(context as never, this.#checksAllFiles ? this.#warn : undefined))
    const blanks = this.#isForeign && this.#checksAllFiles ? this.#blankFileFields(body) : []
    if (uploads.length === 0 && blanks.length === 0) return this.#checker.run(body, context)

    const form: Form = { fields: { ...body }, inBody: new Set(), unclaimed: new Set(), findings: [] }
    for (const name of blanks) delete form.fields[name]
    const byField = new Map<string, Upload[]>()
    for (const upload of uploads) remember(byField, upload.field, () => []).push(upload)
    for (const [name, sent] of byField) this.#add(form, name, sent)
    const outcome = this.#checker.run(form.fields, context)
    if (form.findings.length > 0) return withFindings(outcome, form.findings)
    return this.#isForeign ? outcome : mapPassed(outcome, (value) => this.#withoutStandIns(value, form))
  }

  /** By another library's JSON Schema a file is a string, so decoding would keep a blank that the library refuses. */
  #blankFileFields(body: JsonObject): string[] {
    return Object.keys(body).filter(
      (name) => body[name] === '' && hasTextForFile(fieldNamed(this.#nodes, name).nodes, ''),
    )
  }

  /** Puts the parts of one name among the fields. */
  #add(form: Form, name: string, sent: readonly Upload[]): void {
    const field = fieldNamed(this.#nodes, name)
    const isForFiles = takesFiles(field) && (this.#checksAllFiles || !this.#isForeign)
    const isForJson = !isForFiles && wantsContainer(field)
    const taken = new Set<unknown>()
    const values: unknown[] = []
    const faults: { index: number; value: unknown; fault: Fault }[] = []
    for (const upload of sent) {
      const json = isForJson && !isLeftEmpty(upload) ? readJsonPart(upload) : undefined
      if (json === undefined && !isForFiles && !this.#checksAllFiles && !field.isOmitted) continue
      taken.add(upload.file)
      if (isLeftEmpty(upload)) continue
      const value = json !== undefined && 'value' in json ? json.value : this.#standIn(upload, field, form)
      const fault = upload.isTruncated ? tooLarge(upload) : json !== undefined && 'keyword' in json ? json : undefined
      if (fault !== undefined) faults.push({ index: values.length, value, fault })
      values.push(value)
    }
    if (taken.size === 0) return

    // Some forms have a blank hidden field beside a file input, so that one left empty is sent too.
    const texts = itemsOf(member(form.fields, name) ?? []).filter((item) => !taken.has(item) && item !== '')
    const all = [...texts, ...values]
    delete form.fields[name]
    if (all.length === 0) return
    const isList = all.length > 1 || (isForFiles ? wantsList(field) : field.hasListMark && !Array.isArray(all[0]))
    addField(form.fields, field.path, field.hasListMark && !isList ? name.slice(0, -2) : name, isList ? all : all[0])
    for (const { index, value, fault } of faults) {
      const place = placeAt(isList ? [...field.path, String(texts.length + index)] : field.path, value)
      form.findings.push({ ...fault, place, rule: undefined })
    }
  }

  #standIn(upload: Upload, field: Field, form: Form): unknown {
    const missing = takesFiles(field) ? missingFact([...field.nodes, ...field.items], upload) : undefined
    if (missing !== undefined) {
      this.#warn('GATEPOST_UNCHECKED_FILE', UNKNOWN[missing], { part: 'body' })
      throw new Error(UNKNOWN[missing])
    }
    if (this.#isForeign) return toWebFile(upload)
    const standIn = standInFor(() => {
      form.unclaimed.delete(upload)
      return upload.file
    }, upload)
    if (upload.isInBody) form.inBody.add(standIn)
    else form.unclaimed.add(upload)
    return standIn
  }

  /** Takes the stand-ins out again. Only a file that came in the body takes the place of its own. */
  #withoutStandIns(checked: unknown, form: Form): unknown {
    const value = replaceStandIns(checked, (standIn) => {
      const file = standIn()
      return form.inBody.has(standIn) ? file : undefined
    })
    if (form.unclaimed.size > 0) this.#warn('GATEPOST_UNCHECKED_FILE', STRIPPED, { part: 'body' })
    return value
  }
}

/** Whether a lone file is a list of one. Where the schema takes both, the field's name says. */
function wantsList({ nodes, items, hasListMark }: Field): boolean {
  return items.some(takesFile) && (hasListMark || !nodes.some(takesFile))
}

function tooLarge({ size = 0 }: Upload): Fault {
  const message = `must be a file of less than ${plural(size, 'byte')}`
  return { keyword: 'maxLength', params: { limit: size, unit: 'byte' }, message }
}

function placeAt(path: readonly string[], value: unknown): Place {
  return path.reduce(
    (parent: Place, key, depth) => childPlace(parent, depth > 0 && isIndex(key) ? Number(key) : key, value),
    rootPlace(undefined),
  )
}

/** A part gets one issue. A limit that the schema gives says more than the parser's. */
function withFindings(outcome: Outcome, own: readonly Finding[]): Outcome {
  const found = outcome.state === 'failed' ? outcome.findings : []
  const tooLong = new Set(found.filter(({ keyword }) => keyword === 'maxLength').map(({ place }) => place.value))
  const added = own.filter(({ place }) => !tooLong.has(place.value))
  const unread = new Set(added.map(({ place }) => place.value))
  return { state: 'failed', findings: [...found.filter(({ place }) => !unread.has(place.value)), ...added] }
}
