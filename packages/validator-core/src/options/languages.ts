import type { Issue } from '../errors/issue.ts'

/** Messages by keyword. A keyword that is left out keeps its English message. */
export type Catalogue = Readonly<Record<string, string | ((issue: Issue) => string)>>
