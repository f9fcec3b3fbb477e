import { remember } from '../../base/support/remember.ts'
import { NO_ANCHORS, type Resource, type Target } from './resource.ts'
import type { Section } from './section.ts'

/**
 * What each dynamic anchor means on one route through the schemas: the outermost definition so far.
 * A schema is read once for each scope that reaches it, so nothing dynamic is left for run time.
 */
export class DynamicScope {
  /** What references have led to in this scope, by location. */
  readonly sections: Map<string, Section> = new Map()
  readonly key: string
  readonly #anchors: ReadonlyMap<string, Target>
  #inner: Map<Resource, DynamicScope> | undefined

  constructor(anchors: ReadonlyMap<string, Target> = NO_ANCHORS) {
    this.#anchors = anchors
    this.key = anchors.size === 0 ? '' : [...anchors].map(([name, { resource }]) => `${resource.uri}#${name}`).join(' ')
  }

  enter(resource: Resource): DynamicScope {
    const { dynamicAnchors } = resource
    if (dynamicAnchors.size === 0 || [...dynamicAnchors.keys()].every((name) => this.#anchors.has(name))) return this
    this.#inner ??= new Map()
    return remember(this.#inner, resource, () => new DynamicScope(new Map([...dynamicAnchors, ...this.#anchors])))
  }

  /** A reference is dynamic only if it first lands on a dynamic anchor of the name it asks for. */
  redirect(target: Target, anchor: string): Target {
    const isDynamic = target.resource.dynamicAnchors.get(anchor)?.schema === target.schema
    return (isDynamic && this.#anchors.get(anchor)) || target
  }
}
