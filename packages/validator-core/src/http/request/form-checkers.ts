import type { Warn } from '../../base/errors/warning.ts'
import { sameValueSchemas } from '../../base/graph/node.ts'
import { has, MAY_TAKE_FILE } from '../../base/graph/traits.ts'
import type { PartSchema } from '../../validator/part-schema.ts'
import type { Checker } from '../../validator/stages/outcome.ts'
import { hasTextForFile, mayTakeJsonPart, omitsNames } from './file-fields.ts'
import { leavingFilesAlone } from './files.ts'
import { MultipartChecker } from './multipart-checker.ts'
import type { FilesOf } from './uploads.ts'

export interface FormSetting {
  readonly filesOf: FilesOf | undefined
  readonly warn: Warn
}

const TEXT_FOR_FILE =
  'A body that is no form had text where the schema describes a file, and passed. List the media types that the route takes under "content".'

export function multipartChecker(schema: PartSchema, { filesOf, warn }: FormSetting): Checker {
  const { graph } = schema
  // Without a JSON Schema the names are unknown, so the other library must see the form as it is.
  if (graph === undefined) return schema.checker('form')
  const mayTakeFile = has(graph.root, MAY_TAKE_FILE)
  const needsUploads = mayTakeFile || mayTakeJsonPart(graph.root) || omitsNames(graph.root)
  if (!needsUploads) return leavingFilesAlone(schema.checker('form'), graph)
  const checker = mayTakeFile ? schema.checkerForFiles('form') : schema.checker('form')
  return new MultipartChecker(checker, { graph, isForeign: schema.isForeign }, filesOf, warn)
}

/** In JSON a binary string is a string, so a client could pass off text as the file that a handler counts on. */
export function warningOfText(checker: Checker, { graph, isForeign }: PartSchema, { warn }: FormSetting): Checker {
  if (graph === undefined || isForeign) return checker
  const nodes = sameValueSchemas([graph.root])
  return {
    isAsync: checker.isAsync,
    run(body, context) {
      const outcome = checker.run(body, context)
      if (outcome.state !== 'failed' && hasTextForFile(nodes, body)) {
        warn('GATEPOST_UNCHECKED_FILE', TEXT_FOR_FILE, { part: 'body' })
      }
      return outcome
    },
  }
}
