import { resolve } from 'node:path'
import { compile, type Options, SchemaError } from '@gatepost/validator-core'
import { findRiskyPatterns } from '@gatepost/validator-core/build'
import type { Finding } from '../finding.ts'
import { type Document, type Linked, toArguments } from './link.ts'
import { OPTIONS_FILE } from './project.ts'
import { findingIn } from './source.ts'
import { replaceAt, toPath } from './values.ts'

const MOST_ATTEMPTS = 200

const RISKS = {
  exponential: 'can take exponential time in a backtracking engine. Remove the nested or overlapping repetition.',
  polynomial: 'can take polynomial time in a backtracking engine. Anchor it with "^", or bound its repetition.',
}

/** The mistakes, and the warnings about what is left without them. */
export function findMistakesAndWarnings(linked: Linked, options: Options | undefined): Finding[] {
  return mend(linked, options).findings
}

/** The same, and the patterns that other engines would be slow on. */
export function findAll(linked: Linked, options: Options | undefined): Finding[] {
  const { findings, mended } = mend(linked, options)
  const risky = mended === undefined ? [] : findRiskyPatterns(...toArguments(mended, options))
  const risks = risky.map(({ source, risk, document, pointer }) => ({
    ...findingIn(documentAt(linked, document), pointer, `The pattern ${source} ${RISKS[risk]}`),
    isWarning: true,
  }))
  const isNew = ({ file, pointer }: Finding): boolean =>
    !findings.some((known) => known.isWarning && known.file === file && known.pointer === pointer)
  return [...findings, ...risks.filter(isNew)]
}

/** The compiler stops at the first mistake, so each is taken out of a copy until the rest compiles. */
function mend(linked: Linked, options: Options | undefined): { findings: Finding[]; mended?: Linked } {
  const mended = new Map(linked)
  const mistakes: Finding[] = []
  const attempts = new Map<string, number>()
  for (let round = 0; round < MOST_ATTEMPTS; round++) {
    const warnings: Finding[] = []
    const error = firstMistake(mended, {
      ...options,
      onWarning({ code, reason, document = '', pointer }) {
        const message = `${forFiles(reason)} (${code})`
        warnings.push({ ...findingIn(documentAt(linked, document), pointer, message), isWarning: true })
      },
    })
    if (error === undefined) return { findings: [...mistakes, ...warnings], mended }
    const { document: uri = '', pointer, reason } = error
    if (error.message === reason) return { findings: [...mistakes, { file: resolve(OPTIONS_FILE), message: reason }] }

    const document = documentAt(mended, uri)
    const finding = findingIn(document, pointer, forFiles(reason))
    if (!mistakes.some((known) => overlaps(known, finding))) mistakes.push(finding)
    // First a schema that says nothing, which keeps references to it whole; then no value; then no keyword around it.
    const attempt = attempts.get(`${uri}#${pointer}`) ?? 0
    attempts.set(`${uri}#${pointer}`, attempt + 1)
    const path = toPath(pointer).slice(0, attempt < 2 ? undefined : 1 - attempt)
    if (path.length === 0) break
    mended.set(uri, { ...document, schema: replaceAt(document.schema, path, attempt === 0 ? true : undefined) })
  }
  return { findings: mistakes }
}

function firstMistake(linked: Linked, options: Options): SchemaError | undefined {
  try {
    compile(...toArguments(linked, options))
    return undefined
  } catch (error) {
    if (error instanceof SchemaError) return error
    throw error
  }
}

/** A finding in an official meta-schema is laid at the door of the schema that uses it. */
function documentAt(linked: Linked, uri: string): Document {
  return (linked.get(uri) ?? linked.get('')) as Document
}

/** A finding at, above or below an earlier one may have come of taking that out. */
function overlaps(one: Finding, other: Finding): boolean {
  const [first, second] = [`${one.pointer}/`, `${other.pointer}/`]
  return one.file === other.file && (first.startsWith(second) || second.startsWith(first))
}

function forFiles(reason: string): string {
  return reason.replace(
    'Add that schema to the "schemas" option.',
    'No file has that path, and none of the given files has that id. Nothing is downloaded.',
  )
}
