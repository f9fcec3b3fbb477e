import type { Issue } from '../../base/errors/issue.ts'
import type { Finding } from '../../base/graph/interpreter.ts'
import type { Rule } from '../../base/graph/model.ts'
import { pathOf } from '../../base/graph/place.ts'
import { escapeSegment, toPointer } from '../../base/json/pointer.ts'
import { shorten } from '../../base/json/text.ts'
import type { Settings } from '../../base/options/settings.ts'
import { translate } from './translate.ts'

/** Words findings for a client, up to the limit, and leaves out any that would only repeat another. */
export class IssueList {
  readonly issues: Issue[] = []
  truncated = false
  readonly #settings: Settings
  readonly #language: string | undefined

  constructor(settings: Settings, language: string | undefined) {
    this.#settings = settings
    this.#language = language
  }

  add(findings: readonly Finding[], part?: string): this {
    const { issues } = this
    const limit = this.#settings.limits.issues
    const first = issues.length
    // Work stopped at one finding past the limit, so there may be more even if repeats leave room here.
    if (findings.length > limit) this.truncated = true
    for (const finding of findings) {
      const issue = this.#word(finding, part)
      if (repeats(issue, issues, first)) continue
      if (issues.length < limit) issues.push(issue)
      else this.truncated = true
    }
    return this
  }

  #word(finding: Finding, part: string | undefined): Issue {
    const { keyword, params, message, rule } = finding
    const path = pathOf(finding.place)
    for (let index = 0; index < path.length; index++) {
      const key = path[index]
      if (typeof key === 'string') path[index] = shorten(key)
    }
    const pointer = toPointer(path)
    const schemaPath = rule === undefined ? (finding.schemaPath ?? '#') : schemaPathOf(rule)
    const issue =
      part === undefined
        ? { path, pointer, keyword, params, message, schemaPath }
        : { in: part, path, pointer, keyword, params, message, schemaPath }
    if (finding.authored || this.#language !== undefined)
      issue.message = translate(issue as Issue, finding, this.#language, this.#settings)
    return issue as Issue
  }
}

/** Comparing with only the latest few keeps a raised limit linear. */
const FURTHEST_REPEAT = 64

function repeats({ pointer, message, path }: Issue, issues: readonly Issue[], first: number): boolean {
  for (let index = Math.max(first, issues.length - FURTHEST_REPEAT); index < issues.length; index++) {
    const other = issues[index] as Issue
    if (
      other.path[path.length - 1] === path[path.length - 1] &&
      other.message === message &&
      other.pointer === pointer
    ) {
      return true
    }
  }
  return false
}

function schemaPathOf(rule: Rule): string {
  const { document, pointer } = rule.node.origin
  rule.schemaPath ??= `${document}#${pointer}${rule.name && `/${escapeSegment(rule.name)}`}`
  return rule.schemaPath
}
