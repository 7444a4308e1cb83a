export interface ElitePoolOptions<S> {
  readonly capacity: number;
  /** How much two solutions differ: 0 if they are the same. */
  distance(a: S, b: S): number;
}

/** A few good solutions that differ from each other (Resende and Werneck), cheapest first. */
export class ElitePool<S extends { readonly cost: number }> {
  private readonly solutions: S[] = [];

  constructor(private readonly options: ElitePoolOptions<S>) {}

  get members(): readonly S[] {
    return this.solutions;
  }

  /** In a full pool, a newcomer takes the place of the most similar member that is no cheaper. True if it got in. */
  add(solution: S): boolean {
    const { solutions, options } = this;
    let rival = -1;
    let nearest = Infinity;
    for (const [at, member] of solutions.entries()) {
      if (member.cost < solution.cost) continue;
      const distance = options.distance(solution, member);
      if (distance < nearest) [rival, nearest] = [at, distance];
    }
    if (nearest === 0) return false;
    if (solutions.length >= options.capacity) {
      if (rival < 0) return false;
      solutions.splice(rival, 1);
    }
    solutions.push(solution);
    solutions.sort((a, b) => a.cost - b.cost);
    return true;
  }
}
