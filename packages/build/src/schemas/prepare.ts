import { resolve } from 'node:path'
import type { Options } from '@gatepost/validator-core'
import { type Finding, FindingsError, findingsOf } from '../finding.ts'
import { type Linked, link } from './link.ts'
import { findMistakesAndWarnings } from './mistakes.ts'
import { OPTIONS_FILE, type Project } from './project.ts'
import { findRefusals } from './refusals.ts'
import { findingIn } from './source.ts'

/** A file's schemas by export name, each with its documents: all JSON, and free of mistakes. */
export type Prepared = ReadonlyMap<string, Linked>

/** Throws all that keeps a file from being precompiled. A module gives no warnings when it loads, so `warn` gets them. */
export async function prepare(file: string, project: Project, warn?: (warning: Finding) => void): Promise<Prepared> {
  const { options } = project.config
  refuseOptions(options ?? {})
  const prepared = new Map<string, Linked>()
  const findings: Finding[] = []
  for (const [name, source] of await project.load(file)) {
    try {
      const linked = await link(source, project)
      const refusals = [...linked.values()].flatMap(findRefusals)
      for (const finding of refusals.length > 0 ? refusals : findMistakesAndWarnings(linked, options)) {
        if (finding.isWarning) warn?.(finding)
        else findings.push(finding)
      }
      prepared.set(name, linked)
    } catch (error) {
      findings.push(...findingsOf(error))
    }
  }
  if (findings.length > 0) throw new FindingsError(...findings)
  return prepared
}

function refuseOptions({ schemas: _, ...options }: Options): void {
  const source = { file: resolve(OPTIONS_FILE), pointer: '', schema: options }
  const refusals = findRefusals(source)
  // Pinned to generated code, a module would stop loading under a release whose generator writes other source.
  if (options.engine !== undefined) {
    refusals.push(findingIn(source, '/engine', 'The engine cannot be precompiled. Set it on the route.'))
  }
  if (refusals.length > 0) throw new FindingsError(...refusals)
}
