import { printParseErrorCode, visit } from 'jsonc-parser'
import { FindingsError } from '../finding.ts'

export function parseJson(text: string, file: string): unknown {
  refuseFirstFault(text, file)
  try {
    return JSON.parse(text)
  } catch (error) {
    throw new FindingsError({ file, message: `Invalid JSON: ${(error as Error).message}.` })
  }
}

/** `JSON.parse` names no line, and lets the last of two equal keys win in silence. */
function refuseFirstFault(text: string, file: string): void {
  const openObjects: Set<string>[] = []
  const refuse = (message: string, linesBefore: number): never => {
    throw new FindingsError({ file, line: linesBefore + 1, message })
  }
  try {
    visit(
      text,
      {
        onObjectBegin: () => void openObjects.push(new Set()),
        onObjectEnd: () => void openObjects.pop(),
        onObjectProperty(key, _offset, _length, line) {
          if (openObjects.at(-1)?.has(key)) refuse(`The key ${JSON.stringify(key)} appears twice. Remove one.`, line)
          openObjects.at(-1)?.add(key)
        },
        onError(code, offset, length, line, column) {
          const found = length === 0 ? 'the end' : JSON.stringify(text.slice(offset, offset + Math.min(length, 30)))
          refuse(`Invalid JSON at ${found} in column ${column + 1}: ${inWords(printParseErrorCode(code))}.`, line)
        },
      },
      { disallowComments: true },
    )
  } catch (error) {
    // This parser runs out of stack on nesting that `JSON.parse` can read.
    if (!(error instanceof RangeError)) throw error
  }
}

function inWords(code: string): string {
  if (code === 'InvalidCommentToken') return 'JSON has no comments'
  return code.replace(/\B[A-Z]/g, ' $&').toLowerCase()
}
