import type { Run } from '../../../core/run.js';
import { acceptableRise, temperatureAt } from '../../../search/annealing.js';
import { descend, NOISE } from '../../../search/moves.js';
import { offerIfAllowed } from '../exact/exact.js';
import type { RingStar, RingStarSolution } from '../instance.js';
import { Ring, sitesOf, type RingMove } from '../ring.js';
import { Descent } from './descent.js';
import { Editor } from './editor.js';
import { roughRing } from './first-ring.js';
import { Kicks } from './kicks.js';
import { merge } from './merge.js';

const E = (name: string, value: number): number => Number(process.env[name] ?? value);
/** Temperatures, as shares of the cost per ring site. */
const [HOTTEST, COLDEST] = [E('HOT', 0.1), E('COLD', 0.01)];
/** Kicks per site in the first spell of cooling. Each later spell is longer. */
const FIRST_SPELL = E('FS', 5);
const GROWTH = E('GR', 1.2);
const FRESH = E('FR', 0.5);
const LARGE = E('LARGE', 400);

/** Iterated local search with annealed acceptance, in spells that each end by merging their best ring with the incumbent. */
export class Search {
  private readonly ring: Ring;
  private readonly editor: Editor;
  private readonly descent: Descent;
  private readonly kicks: Kicks;
  /** The best ring of this spell. Its sites are copied on each gain, and the ring is brought up to date only on need. */
  private readonly best: Ring;
  private readonly bestSites: Int32Array;
  private bestSize = 0;
  private bestCost = Infinity;
  private spell = { kicks: 0, length: 0, budgetAtStart: 0 };

  constructor(
    private readonly instance: RingStar,
    private readonly run: Run<RingStarSolution>,
    private readonly ownMoves: readonly RingMove[],
  ) {
    this.ring = new Ring(instance);
    this.best = new Ring(instance);
    this.bestSites = new Int32Array(instance.ids.length);
    this.editor = new Editor(this.ring);
    this.descent = new Descent(this.editor, run);
    this.kicks = new Kicks(this.editor, this.descent, run.random);
  }

  /** Makes `count` kicks, and offers the best ring. */
  advance(count: number): void {
    const { run, ring } = this;
    if (this.spell.kicks >= this.spell.length) this.beginSpell();
    const { spell } = this;
    // A spell that the budget would cut short cools faster, so as to end cold.
    const progress = Math.max(
      spell.kicks / spell.length,
      (run.budgetUsed - spell.budgetAtStart) / (1 - spell.budgetAtStart) || 0,
    );
    const temperature = temperatureAt(Math.min(1, progress), HOTTEST, COLDEST) * (ring.cost / ring.tour.size);
    for (let kick = 0; kick < count && (kick % 16 !== 0 || !run.stopped()); kick++)
      this.kickAndDescend(acceptableRise(temperature, run.random));
    spell.kicks += count;
    ring.recount();
    if (this.bestCost < run.cost * (1 - NOISE)) offerIfAllowed(this.spellBest(), run);
    if (spell.kicks >= spell.length) this.endSpell();
    else if (ring.network.size > LARGE && (spell.kicks / count) % E('ME', 8) === 0 && run.best) {
      merge(ring, sitesOf(this.instance, run.best.solution));
      this.noteIfBest();
    }
  }

  /** Descends from `sites`, and offers what it reaches. */
  polish(sites: ArrayLike<number>): void {
    const { ring, editor, run } = this;
    const attempt = run.recorder?.attempt('descend', ring.setSites(sites));
    ring.setSites(sites);
    offerIfAllowed(ring, run);
    for (const site of run.random.shuffle(ring.network.allowed.slice())) editor.wake(site);
    this.descent.descend();
    editor.commit();
    attempt?.end(ring);
    offerIfAllowed(ring.recount(), run);
  }

  private beginSpell(): void {
    const { run, instance } = this;
    const isFirst = this.spell.length === 0;
    const isLarge = instance.ids.length > LARGE;
    const length = isFirst
      ? (isLarge ? E('LS', 1000) : FIRST_SPELL) * instance.ids.length
      : (isLarge ? E('LG', 2) : GROWTH) * this.spell.length;
    const isFresh = !run.best || (!isFirst && run.random.next() < (isLarge ? E('LF', 0) : FRESH));
    this.polish(isFresh ? roughRing(instance, run.random) : sitesOf(instance, run.best!.solution));
    this.spell = { kicks: 0, length, budgetAtStart: run.budgetUsed };
    this.bestCost = Infinity;
    this.noteIfBest();
  }

  private endSpell(): void {
    const { run, ring } = this;
    if (!run.best) return;
    const best = this.spellBest();
    const incumbent = sitesOf(this.instance, run.best.solution);
    const attempt = run.recorder?.attempt('merge', ring.setSites(incumbent));
    merge(ring.setSites(incumbent), best.tour.nodes);
    merge(best, ring.tour.nodes);
    attempt?.end(ring);
    this.polish(descend(best.cost < ring.cost ? best : ring, { run, moves: this.ownMoves, tries: Infinity }).sites);
  }

  private kickAndDescend(rise: number): void {
    const { ring, editor, descent, run } = this;
    const before = ring.cost;
    const kind = this.kicks.choose();
    const attempt = run.recorder?.attempt(kind, ring);
    this.kicks.kick(kind);
    descent.descend();
    while (descent.pinned.size > 0) editor.awake.add(descent.pinned.pop());
    descent.descend();
    const isAccepted = ring.cost <= before + rise;
    if (isAccepted) editor.commit();
    else editor.undo();
    if (run.debug) run.audit(ring, kind);
    attempt?.end(isAccepted && Math.abs(ring.cost - before) > NOISE * before ? ring : null);
    this.noteIfBest();
  }

  private noteIfBest(): void {
    const { ring } = this;
    if (ring.cost >= this.bestCost * (1 - NOISE)) return;
    this.bestCost = ring.cost;
    this.bestSize = ring.tour.size;
    this.bestSites.set(ring.tour.order);
  }

  private spellBest(): Ring {
    return this.best.setSites(this.bestSites.subarray(0, this.bestSize));
  }
}
