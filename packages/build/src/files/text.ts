import { isUtf8 } from 'node:buffer'
import { readFile } from 'node:fs/promises'
import { FindingsError } from '../finding.ts'

/** A file's text, with no byte-order mark and with `\n` at the end of each line. */
export async function readText(file: string): Promise<string> {
  const bytes = await readFile(file).catch((error: NodeJS.ErrnoException) => {
    const message = error.code === 'ENOENT' ? 'There is no such file.' : `The file cannot be read (${error.code}).`
    throw new FindingsError({ file, message })
  })
  return decodeText(bytes, file)
}

export function decodeText(bytes: Buffer, file: string): string {
  const encoding = encodingOf(bytes)
  const refuse = (problem: string, line?: number): never => {
    throw new FindingsError({ file, line, message: `${problem} Save the file as UTF-8.` })
  }
  if (encoding === 'utf-32') return refuse('The text is UTF-32.')
  // Which legacy code page a file is in can only be guessed, and a wrong guess would change its text.
  if (encoding === 'utf-8' && !isUtf8(bytes)) return refuse('The text is not UTF-8.', firstMisencodedLine(bytes))
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes)
    return text.replace(/^\uFEFF+/, '').replace(/\r\n?/g, '\n')
  } catch {
    return refuse('The text is broken UTF-16.')
  }
}

/** Without a byte-order mark, the zero bytes of the first character tell, since that is ASCII in practice. */
function encodingOf(bytes: Buffer): 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32' {
  const start = bytes.toString('hex', 0, 4)
  if (/^(?:0000|fffe0000|..000000)/.test(start)) return 'utf-32'
  if (/^(?:fffe|..00)/.test(start)) return 'utf-16le'
  return /^(?:feff|00)/.test(start) ? 'utf-16be' : 'utf-8'
}

function firstMisencodedLine(bytes: Buffer): number {
  const lines = bytes.toString('latin1').split(/\r\n?|\n/)
  return lines.findIndex((line) => !isUtf8(Buffer.from(line, 'latin1'))) + 1
}
