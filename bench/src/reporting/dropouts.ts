import type { Heat } from '../harness/heat.ts'

const longestReason = 200

/** Lists who dropped out and why. A peer is merely left out; when it is Gatepost, the run fails. */
export function reportDropouts(heats: Heat<unknown>[]): string {
  const lines: string[] = []
  for (const { title, dropped } of heats) {
    for (const [entrant, reason] of dropped) {
      const ours = entrant.startsWith('gatepost')
      if (ours) process.exitCode = 1
      const summary = reason.replaceAll(/\s+/g, ' ').slice(0, longestReason)
      lines.push(`- ${title}: ${entrant} ${ours ? '**failed**' : 'is left out'}: ${summary}`)
    }
  }
  return lines.join('\n')
}
