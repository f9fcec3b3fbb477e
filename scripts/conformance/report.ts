import { columns, isMiss, type Outcome } from './run.ts'

/** The table, the exceptions that applied and every miss, as Markdown. */
export function renderReport(outcomes: readonly Outcome[]): string {
  const excepted = outcomes.flatMap(({ name, fault, exception }) =>
    fault !== undefined && exception ? [`${name}. ${exception.reason}`] : [],
  )
  const misses = [...groupBy(outcomes.filter(isMiss), ({ name, fault }) => `${name}: ${fault}`)].map(
    ([miss, same]) => `${miss} (${same.map(({ column }) => column).join(', ')})`,
  )
  return [renderTable(outcomes), renderList('Exceptions', [...new Set(excepted)]), renderList('Misses', misses)].join(
    '\n\n',
  )
}

function renderTable(outcomes: readonly Outcome[]): string {
  const header = ['Standard', 'Cases', ...columns]
  const rows = [
    ...groupBy(outcomes, ({ row }) => `${row.standard} | ${row.kind}`),
    ...groupBy(
      outcomes.filter(({ row }) => row.standard !== 'JTD'),
      ({ row }) => `**All drafts** | ${row.kind}`,
    ),
  ].map(([label, members]) => [label, ...renderScores(members)])
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')
}

function renderScores(outcomes: readonly Outcome[]): string[] {
  return columns.map((column) => {
    const cases = outcomes.filter((outcome) => outcome.column === column)
    return `${cases.filter(({ fault }) => fault === undefined).length} / ${cases.length}`
  })
}

function renderList(title: string, items: readonly string[]): string {
  return items.length === 0 ? `${title}: none.` : [`${title}:`, '', ...items.map((item) => `- ${item}`)].join('\n')
}

function groupBy(outcomes: readonly Outcome[], keyOf: (outcome: Outcome) => string): Map<string, Outcome[]> {
  const groups = new Map<string, Outcome[]>()
  for (const outcome of outcomes) {
    const key = keyOf(outcome)
    const group = groups.get(key) ?? []
    group.push(outcome)
    groups.set(key, group)
  }
  return groups
}
