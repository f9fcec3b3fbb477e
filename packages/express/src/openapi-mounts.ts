import type { LayerPath } from '@gatepost/validator-core/openapi'
import { recoverPaths } from './openapi-express4.ts'
import { isApp, type Matcher, type Path, type StackLayer } from './openapi-stack.ts'
import { unwrap } from './wrappers.ts'

export type Mounts = Readonly<Record<string, object | readonly object[]>>

interface Mount {
  readonly paths: readonly LayerPath[]
  readonly target: object
}

/** Finds what each `use()` of one app or router mounted, and where. What the user says of it is checked first. */
export class MountFinder {
  readonly #owner: object
  readonly #supplied: readonly (readonly [path: string, targets: readonly object[]])[]
  /** The sub-apps found so far, with the paths that they were listed under. */
  readonly #found: Mount[] = []

  constructor(owner: object, mounts: Mounts) {
    this.#owner = owner
    this.#supplied = Object.entries(mounts).map(([path, targets]) => [path, [targets].flat()])
  }

  /** Nothing for a sub-app that is to be left out. */
  find(layer: StackLayer): Mount | undefined {
    if (layer.name === 'mounted_app') return this.#findSubApp(layer)
    const target = unwrap(layer.handle)
    const candidates = this.#supplied.filter(([, targets]) => targets.includes(target)).map(([path]) => path)
    return { target, paths: keptPaths(layer) ?? confirmedPaths(layer, candidates) }
  }

  /** `app.use()` keeps a sub-app in a closure. Several on one path are taken in the order that they are listed. */
  #findSubApp(layer: StackLayer): Mount | undefined {
    const kept = keptPaths(layer)
    const entries = this.#supplied.filter(([path]) =>
      kept === undefined
        ? layer.matchers?.some((matcher) => confirms(matcher, path))
        : kept.some((each) => trimSlash(String(each)) === trimSlash(path)),
    )
    const isFound = (path: string, app: object): boolean =>
      this.#found.some(({ paths, target }) => target === app && paths.includes(path))
    const target = entries
      .flatMap(([path, targets]) => targets.filter((each) => !isFound(path, each)))
      .find((each) => isApp(each) && each.parent === this.#owner)
    if (target !== undefined) {
      const paths = entries.filter(([, targets]) => targets.includes(target)).map(([path]) => path)
      this.#found.push({ target, paths })
      return { target, paths: kept ?? confirmedPaths(layer, paths) }
    }
    if (entries.some(([, targets]) => targets.length === 0)) return undefined
    const path = JSON.stringify(String(kept?.[0] ?? '/its/path'))
    throw new Error(
      `Express hides a sub-app that app.use() mounted. Name it in the options, as in mounts: { ${path}: subApp }, or leave it out with mounts: { ${path}: [] }.`,
    )
  }
}

function keptPaths(layer: StackLayer): Path[] | undefined {
  if (layer.slash || layer.regexp?.fast_slash) return ['/']
  if (layer.regexp !== undefined) return recoverPaths(layer, layer.regexp) ?? [layer.regexp]
  return layer.rawPath === undefined ? undefined : [layer.rawPath].flat()
}

function confirmedPaths({ matchers = [], name }: StackLayer, candidates: readonly string[]): LayerPath[] {
  const confirmed = matchers.map((matcher) => candidates.filter((path) => confirms(matcher, path)))
  if (confirmed.length > 0 && confirmed.every((paths) => paths.length > 0)) return confirmed.flat()
  const what = name === 'gatepost' ? 'validator' : 'router'
  const given = candidates.length === 0 ? '' : ` It is not, or not only, at ${candidates.join(' or ')}.`
  return [
    new Error(
      `This version of Express hides the path at which a ${what} is mounted.${given} Update the package "router" to 2.3, or give the path as you gave it to use(), as in mounts: { '/users': ${what} }.`,
    ),
  ]
}

/** Taken as a URL, the right path matches in full, and each parameter captures its own name. */
function confirms(matcher: Matcher, path: string): boolean {
  const urls = [path.replace(/[{}]/g, ''), path.replace(/\{.*\}/, '')].map(trimSlash)
  return urls.every((url) => {
    const match = matcher(url)
    return (
      match &&
      match.path === url &&
      Object.entries(match.params).every(([name, value]) => [`:${name}`, `*${name}`].includes(String(value)))
    )
  })
}

function trimSlash(path: string): string {
  return path.replace(/\/$/, '')
}
