const NONE = -1;

/**
 * The smallest automaton that accepts every run of symbols in some strings (Blumer et al., 1985), with how often each
 * occurs. Its size and the time to build it are linear in the strings, where the tree that it unfolds to is quadratic.
 */
export class SuffixAutomaton {
  /** The state of the empty run. */
  static readonly START = 0;
  /** For each state, the length of its longest run, the state of that run's next shorter ending, and its first edge. */
  private readonly length: Int32Array;
  private readonly link: Int32Array;
  private readonly firstEdge: Int32Array;
  private readonly counts: Int32Array;
  private readonly edgeSymbol: Int32Array;
  private readonly edgeTarget: Int32Array;
  private readonly nextEdge: Int32Array;
  private states = 0;
  private edges = 0;

  constructor(strings: readonly (readonly number[])[]) {
    const total = strings.reduce((sum, string) => sum + string.length, 0) + 1;
    [this.length, this.link, this.firstEdge, this.counts] = [0, 1, 2, 3].map(() => new Int32Array(2 * total));
    [this.edgeSymbol, this.edgeTarget, this.nextEdge] = [0, 1, 2].map(() => new Int32Array(3 * total));
    this.addState(0, NONE);
    for (const string of strings) {
      let state = SuffixAutomaton.START;
      for (const symbol of string) this.counts[(state = this.extend(state, symbol))]++;
    }
    this.sumCounts();
  }

  private addState(length: number, link: number): number {
    this.length[this.states] = length;
    this.link[this.states] = link;
    this.firstEdge[this.states] = NONE;
    return this.states++;
  }

  private addEdge(state: number, symbol: number, target: number): void {
    this.edgeSymbol[this.edges] = symbol;
    this.edgeTarget[this.edges] = target;
    this.nextEdge[this.edges] = this.firstEdge[state];
    this.firstEdge[state] = this.edges++;
  }

  private edgeOf(state: number, symbol: number): number {
    let edge = this.firstEdge[state];
    while (edge !== NONE && this.edgeSymbol[edge] !== symbol) edge = this.nextEdge[edge];
    return edge;
  }

  /** The state whose longest run is that of `from` plus the symbol, split off from the edge's target if need be. */
  private exactTarget(from: number, symbol: number): number {
    const target = this.edgeTarget[this.edgeOf(from, symbol)];
    if (this.length[target] === this.length[from] + 1) return target;
    const copy = this.addState(this.length[from] + 1, this.link[target]);
    this.link[target] = copy;
    for (let edge = this.firstEdge[target]; edge !== NONE; edge = this.nextEdge[edge])
      this.addEdge(copy, this.edgeSymbol[edge], this.edgeTarget[edge]);
    for (let state = from; state !== NONE; state = this.link[state]) {
      const edge = this.edgeOf(state, symbol);
      if (this.edgeTarget[edge] !== target) break;
      this.edgeTarget[edge] = copy;
    }
    return copy;
  }

  private extend(last: number, symbol: number): number {
    if (this.edgeOf(last, symbol) !== NONE) return this.exactTarget(last, symbol);
    const added = this.addState(this.length[last] + 1, SuffixAutomaton.START);
    let state = last;
    for (; state !== NONE && this.edgeOf(state, symbol) === NONE; state = this.link[state])
      this.addEdge(state, symbol, added);
    if (state !== NONE) this.link[added] = this.exactTarget(state, symbol);
    return added;
  }

  /** Wherever a run ends, its endings end too. A state passes its count on once it has all of its own. */
  private sumCounts(): void {
    const waiting = new Int32Array(this.states);
    for (let state = 1; state < this.states; state++) waiting[this.link[state]]++;
    for (let first = 1; first < this.states; first++) {
      for (let state = first; state > 0 && waiting[state] === 0; state = this.link[state]) {
        waiting[state] = NONE;
        this.counts[this.link[state]] += this.counts[state];
        waiting[this.link[state]]--;
      }
    }
  }

  /** The ways to go on from a state, each with the number of occurrences of the longer run. */
  stepsFrom(state: number): { symbol: number; state: number; count: number }[] {
    const steps = [];
    for (let edge = this.firstEdge[state]; edge !== NONE; edge = this.nextEdge[edge]) {
      const target = this.edgeTarget[edge];
      steps.push({ symbol: this.edgeSymbol[edge], state: target, count: this.counts[target] });
    }
    return steps;
  }

  /** The length of the longest run that occurs this often. */
  longest(minCount: number): number {
    let longest = 0;
    for (let state = 1; state < this.states; state++)
      if (this.counts[state] >= minCount) longest = Math.max(longest, this.length[state]);
    return longest;
  }
}
