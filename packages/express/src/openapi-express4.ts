import type { StackLayer } from './openapi-stack.ts'

type LayerClass = new (path: string | string[], options: object, handle: object) => StackLayer

/** What each parameter compiles to. The capture is a constraint, or else one of the defaults. */
const PARAMETER = /\(\?:(?<lead>\\[/.])?(?<capture>\(\(\?:\(\?!.*?\)\.\)\+\?\)|\(\(\.\*\)\)|\([^()]*\))\)|\(\.\*\)/g
const DEFAULT_CAPTURE = /^\((?:\[\^\\?\/(?:\\\.)?\]\+\?\)$|\(\?:)/
const MOUNT_END = /(?:\\\/)?\??\(\?=\\\/\|\$\)$/

/**
 * Express 4 keeps a mount path only as a regular expression. This reads it back, and believes the result
 * only if Express compiles that to the same expression.
 */
export function recoverPaths(layer: StackLayer, { source, ignoreCase }: RegExp): string[] | undefined {
  const names = (layer.keys ?? []).flatMap(({ name }) => (typeof name === 'string' ? name : []))
  // Before 4.20, a list of paths is wrapped in a group.
  const alternatives = source.replace(/^\(\?:(\^.*)\)$/, '$1')
  const paths = alternatives.split(/\|(?=\^)/).map((alternative) =>
    alternative
      .replace(/^\^/, '')
      .replace(MOUNT_END, '')
      .replace(PARAMETER, (_, lead = '', capture?: string) => {
        if (capture === undefined) return '*'
        return `${lead}:${names.shift()}${DEFAULT_CAPTURE.test(capture) ? '' : capture.replace('(.*)', '*')}`
      })
      .replace(/\\([/.])(?![^()]*\))/g, '$1'),
  )
  try {
    const given = paths.length === 1 && alternatives === source ? (paths[0] as string) : paths
    const compiled = new (layer.constructor as LayerClass)(given, { end: false, sensitive: !ignoreCase }, layer.handle)
    return compiled.regexp?.source === source ? paths : undefined
  } catch {
    return undefined
  }
}
