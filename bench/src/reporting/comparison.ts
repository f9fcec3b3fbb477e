import type { Heat } from '../harness/heat.ts'
import { median, ratios } from './statistics.ts'

/** How many times as fast as a peer Gatepost was, round by round. The samples are times. */
function speedOver(peer: string, heat: Heat): number[] {
  return ratios(heat.samples(peer), heat.samples('gatepost'))
}

export function speedOverFastestPeer(heat: Heat): number[] {
  const [fastest] = heat.entrants
    .filter((entrant) => entrant !== 'gatepost')
    .sort((a, b) => median(heat.samples(a)) - median(heat.samples(b)))
  return fastest ? speedOver(fastest, heat) : []
}
