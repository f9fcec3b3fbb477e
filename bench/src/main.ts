import { load, modulesIn } from './harness/modules.ts'
import { parseCommandLine, type Suite } from './harness/settings.ts'
import { describeMachine } from './reporting/machine.ts'

function checkNames(kind: string, names: string[], known: string[]): void {
  const unknown = names.find((name) => !known.includes(name))
  if (unknown) throw new Error(`There is no ${kind} "${unknown}". Choose from ${known.join(', ')}.`)
}

async function main(): Promise<void> {
  const { suites, settings } = parseCommandLine(process.argv.slice(2))
  const known = modulesIn('suites')
  checkNames('suite', suites, known)
  checkNames('contender', settings.contenders ?? [], [...new Set(modulesIn('contenders'))])

  console.log(describeMachine(settings))
  for (const name of suites.length > 0 ? suites : known) {
    const { run } = await load<{ run: Suite }>(`suites/${name}`)
    console.log(`\n## ${name}\n\n${(await run(settings)).filter(Boolean).join('\n\n')}`)
  }
}

main().catch((error: Error) => {
  console.error(error.message)
  process.exitCode = 1
})
