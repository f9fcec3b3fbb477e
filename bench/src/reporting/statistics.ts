function quantile(samples: number[], share: number): number {
  const sorted = samples.toSorted((a, b) => a - b)
  const position = (sorted.length - 1) * share
  const below = sorted[Math.floor(position)] ?? Number.NaN
  const above = sorted[Math.ceil(position)] ?? Number.NaN
  return below + (above - below) * (position % 1)
}

export function median(samples: number[]): number {
  return quantile(samples, 0.5)
}

/** Half the interquartile range, as a share of the median. */
export function spread(samples: number[]): number {
  return (quantile(samples, 0.75) - quantile(samples, 0.25)) / 2 / median(samples) || 0
}

export function mean(values: number[]): number {
  return values.reduce((total, value) => total + value, 0) / values.length
}

export function geometricMean(values: number[]): number {
  return Math.exp(mean(values.map(Math.log)))
}

/** Ratios within each round, where both sides met the same machine. Empty when either side has no samples. */
export function ratios(numerators: number[], denominators: number[]): number[] {
  return numerators.flatMap((numerator, round) => {
    const denominator = denominators[round]
    return denominator === undefined ? [] : [numerator / denominator]
  })
}
