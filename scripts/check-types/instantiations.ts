import { join } from 'node:path'
import ts from 'typescript'

/** The type instantiations that checking one file takes. What it imports is not checked, as if that were installed. */
export function countInstantiations(root: string, file: string): number {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile)
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root)
  const program = ts.createProgram([file], options)
  program.getSemanticDiagnostics(program.getSourceFile(file))
  return program.getInstantiationCount()
}
