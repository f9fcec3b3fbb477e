import { SchemaError } from '@gatepost/validator-core'
import { Command, CommanderError, Option } from 'commander'
import manifest from '../../package.json' with { type: 'json' }
import { FindingsError } from '../finding.ts'
import { checkFiles } from './check.ts'
import { compileFiles } from './compile.ts'
import { UsageError } from './report.ts'
import { validateFiles } from './validate.ts'

type Action<Flags, Result> = (files: string[], flags: Flags) => Promise<Result>

const SCHEMA_FILES = 'JSON, YAML, JavaScript or TypeScript files, folders or globs'
const EXIT_CODES = `
Exit codes:
  0  all is well
  1  a schema has a mistake, data is invalid, or the output is stale
  2  the command could not start: wrong arguments, options or --schema`

/** Runs a command line, and gives its exit code. */
export async function run(commandLine: readonly string[]): Promise<number> {
  let isWell = true
  function noting<Flags>(work: Action<Flags, boolean>): Action<Flags, void> {
    return async (files, flags) => {
      isWell = await work(files, flags)
    }
  }
  const program = new Command('gatepost')
    .description('Compile and check JSON Schemas, and validate data against them.')
    .version(manifest.version)
    .addHelpText('afterAll', EXIT_CODES)
    .exitOverride()

  program
    .command('compile')
    .description('write a validator module and its declarations for each schema file')
    .argument('<files...>', SCHEMA_FILES)
    .requiredOption('-o, --out-dir <dir>', 'where to write')
    .option('--root <dir>', "the folder whose layout the output keeps (default: the files' common folder)")
    .option('--check', 'write nothing, and fail if the output is stale')
    .action(noting(compileFiles))
  program
    .command('check')
    .description('report mistakes and warnings in schema files')
    .argument('<files...>', SCHEMA_FILES)
    .option('--error-on-warnings', 'fail on a warning too')
    .action(noting(checkFiles))
  program
    .command('validate')
    .description('check data files against a schema')
    .argument('<files...>', 'JSON or YAML files, folders or globs, or - for JSON on standard input')
    .requiredOption('-s, --schema <file>', 'the schema file')
    .option('--export <name>', 'which schema of a module to use')
    .action(noting(validateFiles))
  program.commands.forEach(addSharedFlags)

  try {
    await program.parseAsync(commandLine, { from: 'user' })
    return isWell ? 0 : 1
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2
    if (!(error instanceof UsageError || error instanceof FindingsError || error instanceof SchemaError)) throw error
    process.stderr.write(`${error.message}\n`)
    return 2
  }
}

function addSharedFlags(command: Command): void {
  const dialects = ['draft-04', 'draft-06', 'draft-07', '2019-09', '2020-12']
  command
    .option('-c, --config <file>', 'a file with options, routes, mapExports or runtime')
    .option('-r, --ref <glob>', 'more schemas for references by id (repeatable)', (glob, globs: string[] = []) => [
      ...globs,
      glob,
    ])
    .addOption(new Option('--dialect <draft>', 'the draft of schemas without $schema').choices(dialects))
    .option('--no-strict', 'allow unknown keywords and formats')
    .option('--coerce', 'read text as the numbers, booleans and lists that the schema asks for')
    .option('--defaults', 'fill in default values')
    .addOption(
      new Option('--unknown-keys <policy>', 'what becomes of undeclared keys').choices(['schema', 'strip', 'reject']),
    )
}
