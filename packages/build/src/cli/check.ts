import { link } from '../schemas/link.ts'
import { isValidator } from '../schemas/mentions.ts'
import { findAll } from '../schemas/mistakes.ts'
import type { Project } from '../schemas/project.ts'
import { findingIn, type Source } from '../schemas/source.ts'
import { findSchemaFiles, openProject, type SharedFlags } from './inputs.ts'
import { count, Report } from './report.ts'

interface CheckFlags extends SharedFlags {
  readonly errorOnWarnings?: boolean
}

export async function checkFiles(patterns: readonly string[], flags: CheckFlags): Promise<boolean> {
  const files = await findSchemaFiles(patterns, flags)
  const project = await openProject(files, flags)
  const report = new Report()
  for (const file of files) {
    await report.attempt(async () => {
      for (const source of (await project.load(file)).values()) {
        await report.attempt(() => checkSchema(source, project, report))
      }
    })
  }
  const { errors, warnings } = report
  report.conclude(`Checked ${count(files.length, 'file')}: ${count(errors, 'mistake')}, ${count(warnings, 'warning')}.`)
  return errors === 0 && !(flags.errorOnWarnings && warnings > 0)
}

async function checkSchema(source: Source, project: Project, report: Report): Promise<void> {
  if (isValidator(source.schema)) {
    report.add({ ...findingIn(source, '', 'This is no JSON Schema, so it is not checked.'), isWarning: true })
  } else report.add(...findAll(await link(source, project), project.config.options))
}
