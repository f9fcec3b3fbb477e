/** The library, and so the rules, by which a router reads its paths. `path-to-regexp` is any version from 1 on. */
export type PathSyntax = 'path-to-regexp' | 'path-to-regexp-0.1' | 'find-my-way'

/** A path as the app wrote it. An error stands for one that is hidden, and is thrown if that path is needed. */
export type LayerPath = string | RegExp | Error

/** A route, or middleware in front of routes, as an adapter finds it in a router. */
export interface Layer {
  readonly syntax: PathSyntax
  /** The mount paths from the outside in, and then the layer's own. Each is a list of alternatives. */
  readonly paths: readonly (readonly LayerPath[])[]
  /** Without it, the layer is for every method. */
  readonly methods?: readonly string[] | undefined
  /** Every function of the layer in the order that they run, the handler included. */
  readonly middleware: readonly unknown[]
  /** It also runs for every path below its own, as after `use()`. */
  readonly isPrefix?: boolean | undefined
  /** With this, it runs only for routes of the same scope. */
  readonly scope?: object | undefined
}
