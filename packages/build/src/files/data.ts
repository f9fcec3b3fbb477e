import { FindingsError } from '../finding.ts'
import { parseJson } from './json.ts'
import { parseYaml } from './yaml.ts'

/** The value in a file's text: YAML where the name says so, and otherwise JSON. */
export function parseData(text: string, file: string): unknown {
  if (text.trim() === '') throw new FindingsError({ file, message: 'The file is empty.' })
  return /\.ya?ml$/i.test(file) ? parseYaml(text, file) : parseJson(text, file)
}
