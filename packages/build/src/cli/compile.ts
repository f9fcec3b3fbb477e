import { dirname, resolve } from 'node:path'
import { declareValidators } from '../emit/declarations.ts'
import { emitValidators } from '../emit/module.ts'
import { isCurrent, type Output, sourceOf, toOutput, writeOutputs } from '../emit/output.ts'
import { commonFolder, findFiles, isFile, isWithin, nameOf } from '../files/find.ts'
import { type Finding, FindingsError, portablePath } from '../finding.ts'
import { prepare } from '../schemas/prepare.ts'
import type { Project } from '../schemas/project.ts'
import { findSchemaFiles, openProject, type SharedFlags } from './inputs.ts'
import { count, Report, UsageError } from './report.ts'

interface CompileFlags extends SharedFlags {
  readonly outDir: string
  readonly root?: string
  readonly check?: boolean
}

/** Writes nothing unless every file compiles. */
export async function compileFiles(patterns: readonly string[], flags: CompileFlags): Promise<boolean> {
  const files = await findSchemaFiles(patterns, flags)
  const project = await openProject(files, flags)
  const report = new Report()
  const outputs: Output[] = []
  for (const [target, file] of targetsOf(files, flags)) {
    await report.attempt(async () => void outputs.push(...(await outputsOf(file, target, project, report))))
  }
  if (report.errors > 0) return false

  const orphans = await findOrphans(flags.outDir)
  if (flags.check) {
    for (const output of outputs) if (!(await isCurrent(output))) report.add(staleness(output))
    report.add(...orphans)
  } else {
    await report.attempt(() => writeOutputs(outputs))
    report.add(...orphans.map((orphan) => ({ ...orphan, isWarning: true })))
  }
  if (report.errors > 0) return false
  report.conclude(`${count(outputs.length, 'file')} in ${flags.outDir} ${flags.check ? 'up to date' : 'compiled'}.`)
  return true
}

/** The schema files by the path of their output, which has no extension yet. Folders below the root are kept. */
function targetsOf(files: readonly string[], flags: CompileFlags): Map<string, string> {
  const root = resolve(flags.root ?? commonFolder(files.map((file) => dirname(file))))
  const shown = (file: string): string => portablePath(process.cwd(), file)
  const targets = new Map<string, string>()
  for (const file of files) {
    if (!isWithin(root, file)) throw new UsageError(`${shown(file)} is not inside the root, ${flags.root}.`)
    const target = resolve(flags.outDir, nameOf(root, file))
    const rival = targets.get(target)
    if (rival !== undefined) {
      throw new UsageError(`${shown(rival)} and ${shown(file)} would both become ${shown(target)}.mjs. Rename one.`)
    }
    targets.set(target, file)
  }
  return targets
}

async function outputsOf(file: string, target: string, project: Project, report: Report): Promise<Output[]> {
  const prepared = await prepare(file, project, (warning) => report.add(warning))
  if (prepared.size === 0) {
    const finding = { file, message: 'The module exports no schema.' }
    // Left in place, its earlier output would go on exporting validators that are gone.
    if (isFile(`${target}.mjs`)) throw new FindingsError({ file, message: `${finding.message} Delete its output.` })
    report.add({ ...finding, isWarning: true })
    return []
  }
  return [
    toOutput(`${target}.mjs`, file, emitValidators(prepared, project.config).code),
    toOutput(`${target}.d.mts`, file, declareValidators(prepared, project.config, 'declare const')),
  ]
}

function staleness({ file }: Output): Finding {
  return { file, message: `The file is ${isFile(file) ? 'stale' : 'missing'}. Run the command without --check.` }
}

async function findOrphans(outDir: string): Promise<Finding[]> {
  const orphans: Finding[] = []
  for (const file of await findFiles(['**/*.{mjs,d.mts}'], [], resolve(outDir))) {
    const source = await sourceOf(file)
    if (source !== undefined && !isFile(source)) {
      orphans.push({ file, message: 'The file is stale, as its schema file is gone. Delete it.' })
    }
  }
  return orphans
}
