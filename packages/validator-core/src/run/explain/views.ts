import type { Issue } from '../../base/errors/issue.ts'
import { member, setOwn } from '../../base/json/values.ts'

type Located = Pick<Issue, 'path' | 'message'>

/** The messages at one place in the data, and those below it. */
export interface IssueTree {
  messages: string[]
  /** By property name or item index. */
  children: Record<string, IssueTree>
}

/**
 * Messages by form field. A field is named by its path with dots, and `''` names the whole value.
 *
 * @example
 * issuesByField(error.issues) // { 'lines.0.sku': ['is required'] }
 */
export function issuesByField(issues: readonly Located[]): Record<string, string[]> {
  const fields: Record<string, string[]> = {}
  for (const { path, message } of issues) ownEntry(fields, path.join('.'), []).push(message)
  return fields
}

/**
 * Messages in a tree shaped like the data.
 *
 * @example
 * issueTree(error.issues).children.lines?.children[0]?.children.sku?.messages // ['is required']
 */
export function issueTree(issues: readonly Located[]): IssueTree {
  const root: IssueTree = { messages: [], children: {} }
  for (const { path, message } of issues) {
    const leaf = path.reduce(
      (tree: IssueTree, key) => ownEntry(tree.children, `${key}`, { messages: [], children: {} }),
      root,
    )
    leaf.messages.push(message)
  }
  return root
}

/** The keys come from a client, so one may be `__proto__` or `constructor`. */
function ownEntry<Entry>(record: Record<string, Entry>, key: string, initial: Entry): Entry {
  if (member(record, key) === undefined) setOwn(record, key, initial)
  return record[key] as Entry
}
