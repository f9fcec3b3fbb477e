import { parseArgs } from 'node:util'
import { readJtdVectors, runInvalidJtdSchemas } from './conformance/jtd.ts'
import { renderReport } from './conformance/report.ts'
import { isMiss, runGroup } from './conformance/run.ts'
import { readSuite } from './conformance/suite.ts'

const { values, positionals } = parseArgs({ allowPositionals: true, options: { jtd: { type: 'string' } } })
const [suiteFolder] = positionals
if (suiteFolder === undefined || positionals.length > 1) {
  stop('Usage: npm run conformance -- <JSON-Schema-Test-Suite folder> [--jtd <folder>]')
}

const outcomes = readSuite(suiteFolder).flatMap(runGroup)
if (outcomes.length === 0) stop(`Found no cases in ${suiteFolder}, which should hold tests/ and remotes/.`)

if (values.jtd !== undefined) {
  const jtdOutcomes = [...readJtdVectors(values.jtd).flatMap(runGroup), ...runInvalidJtdSchemas(values.jtd)]
  if (jtdOutcomes.length === 0) stop(`Found no cases in ${values.jtd}.`)
  outcomes.push(...jtdOutcomes)
}

console.log(renderReport(outcomes))
if (outcomes.some(isMiss)) process.exitCode = 1

function stop(message: string): never {
  console.error(message)
  process.exit(1)
}
