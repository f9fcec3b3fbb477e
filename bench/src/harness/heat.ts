/** One comparison: its entrants, their samples round by round, and why any of them dropped out. */
export class Heat<Sample = number> {
  readonly title: string
  readonly dropped = new Map<string, string>()
  readonly #samples: Map<string, Sample[]>

  constructor(title: string, entrants: readonly string[]) {
    this.title = title
    this.#samples = new Map(entrants.map((entrant) => [entrant, []]))
  }

  get entrants(): string[] {
    return [...this.#samples.keys()]
  }

  samples(entrant: string): Sample[] {
    return this.#samples.get(entrant) ?? []
  }

  /** The same heat, with one number taken from each sample. */
  map(measure: (sample: Sample) => number): Heat {
    const heat = new Heat(this.title, this.entrants)
    for (const [entrant, samples] of this.#samples) heat.#samples.set(entrant, samples.map(measure))
    return heat
  }

  drop(entrant: string, reason: string): void {
    this.#samples.delete(entrant)
    this.dropped.set(entrant, reason)
  }

  /** Takes a step with each entrant in turn. An entrant whose step throws drops out. */
  async each(step: (entrant: string) => Promise<unknown>, entrants = this.entrants): Promise<void> {
    for (const entrant of entrants) {
      await step(entrant).catch((error: Error) => this.drop(entrant, error.message))
    }
  }

  /** Takes an untimed step with all entrants at once. */
  async together(step: (entrant: string) => Promise<unknown>): Promise<void> {
    await Promise.all(this.entrants.map((entrant) => this.each(step, [entrant])))
  }

  /** Samples every entrant once a round. The order rotates, so that drift in the machine favours nobody. */
  async interleave(rounds: number, sample: (entrant: string) => Promise<Sample>): Promise<void> {
    for (let round = 0; round < rounds; round++) {
      const { entrants } = this
      const first = round % entrants.length
      const order = [...entrants.slice(first), ...entrants.slice(0, first)]
      await this.each(async (entrant) => this.samples(entrant).push(await sample(entrant)), order)
    }
  }
}
