import { median, spread } from './statistics.ts'

export const absent = '–'

const threeDigits = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 })

export function amount(value: number, unit: string): string {
  return Number.isNaN(value) ? absent : `${threeDigits.format(value)}${unit}`
}

/** A median with its spread, such as `412 ns ±3%`. */
export function figure(samples: number[], unit: string): string {
  if (samples.length === 0) return absent
  const middle = amount(median(samples), unit)
  return samples.length === 1 ? middle : `${middle} ±${Math.round(spread(samples) * 100)}%`
}

export function atLeast(target: number, value: number, unit = 'x'): string {
  return Number.isNaN(value) ? absent : `≥ ${target}${unit}: ${judgement(value >= target)}`
}

export function atMost(target: number, value: number, unit = 'x'): string {
  return Number.isNaN(value) ? absent : `≤ ${target}${unit}: ${judgement(value <= target)}`
}

function judgement(met: boolean): string {
  return met ? 'met' : '**missed**'
}
