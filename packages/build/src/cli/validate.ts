import { resolve } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { compile, type Validator } from '@gatepost/validator-core'
import { parseData } from '../files/data.ts'
import { decodeText, readText } from '../files/text.ts'
import { FindingsError } from '../finding.ts'
import { link, toArguments } from '../schemas/link.ts'
import { findMistakesAndWarnings } from '../schemas/mistakes.ts'
import { expand, openProject, type SharedFlags } from './inputs.ts'
import { count, Report, UsageError } from './report.ts'

const STANDARD_INPUT = '-'

interface ValidateFlags extends SharedFlags {
  readonly schema: string
  readonly export?: string
}

export async function validateFiles(patterns: readonly string[], flags: ValidateFlags): Promise<boolean> {
  const validator = await loadValidator(flags)
  const named = patterns.filter((pattern) => pattern !== STANDARD_INPUT)
  const files = await expand(named, (file) => /\.(?:json|ya?ml)$/i.test(file))
  if (named.length < patterns.length) files.push(STANDARD_INPUT)

  const report = new Report()
  let valid = 0
  for (const file of files) {
    await report.attempt(async () => {
      const text = file === STANDARD_INPUT ? decodeText(await buffer(process.stdin), file) : await readText(file)
      const result = await validator.validateAsync(parseData(text, file))
      if (result.ok) return void valid++
      report.add(...result.issues.map(({ pointer, message }) => ({ file, pointer, message })))
      if (result.truncated) report.add({ file, message: 'There are more issues than these.' })
    })
  }
  report.conclude(`Validated ${count(files.length, 'file')}: ${valid} valid, ${files.length - valid} invalid.`)
  return valid === files.length
}

async function loadValidator(flags: ValidateFlags): Promise<Validator> {
  const file = resolve(flags.schema)
  const project = await openProject([file], flags)
  const sources = await project.load(file)
  const names = [...sources.keys()]
  const source = sources.get(flags.export ?? (names.length === 1 ? String(names[0]) : 'default'))
  if (source === undefined) {
    throw new UsageError(`Choose a schema of ${flags.schema} with --export. It has ${names.join(', ') || 'none'}.`)
  }

  const linked = await link(source, project)
  const findings = findMistakesAndWarnings(linked, project.config.options)
  if (findings.some(({ isWarning }) => !isWarning)) throw new FindingsError(...findings)
  new Report().add(...findings)
  return compile(...toArguments(linked, { ...project.config.options, onWarning() {} }))
}
