import { LineCounter, parseDocument, visit } from 'yaml'
import { FindingsError } from '../finding.ts'

/** YAML 1.2 with merge keys. A date or `no` is a string, as it would be in JSON. */
export function parseYaml(text: string, file: string): unknown {
  const lineCounter = new LineCounter()
  const document = parseDocument(text, { lineCounter, schema: 'core', merge: true, prettyErrors: false })
  const refuse = (reason: string, offset?: number): never => {
    const line = offset === undefined ? undefined : lineCounter.linePos(offset).line
    const hasFalseSpace = line !== undefined && text.split('\n')[line - 1]?.includes('\u00a0')
    const hint = hasFalseSpace ? ' The line has a no-break space, which YAML does not take for a space.' : ''
    throw new FindingsError({ file, line, message: `Invalid YAML: ${reason}.${hint}` })
  }
  for (const { code, message, pos } of [...document.errors, ...document.warnings]) {
    refuse(code === 'MULTIPLE_DOCS' ? 'A file may hold only one document' : message, pos[0])
  }
  visit(document, {
    Alias(_, alias) {
      if (!alias.resolve(document)) refuse(`No anchor "${alias.source}" comes before its alias`, alias.range?.[0])
    },
  })
  try {
    return document.toJS()
  } catch (error) {
    return refuse((error as Error).message)
  }
}
