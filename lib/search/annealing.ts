import type { Random } from '../core/random.js';
import { NUMBER, type Defaulted } from '../core/settings.js';

/** Geometric cooling, as `progress` goes from 0 to 1. */
export function temperatureAt(progress: number, hottest: number, coldest: number): number {
  return hottest > 0 ? hottest * (coldest / hottest) ** progress : 0;
}

/** The Metropolis rule, drawn ahead of the move: the largest rise in cost to accept. */
export function acceptableRise(temperature: number, random: Random): number {
  return -temperature * Math.log(1 - random.next());
}

/** The ends of a geometric cooling. At temperature T, a rise in cost of T is accepted with a chance of 37 %. */
export interface Temperatures {
  /** The first temperature, in units of cost. */
  readonly hottest: number;
  /** The last. Default: a hundredth of `hottest`. */
  readonly coldest?: number;
}

export const temperatureSettings = { hottest: { ...NUMBER, min: 0 }, coldest: { ...NUMBER, min: 0 } };

/** The temperature as a function of progress. */
export function coolingOf({ hottest, coldest = hottest / 100 }: Temperatures): (progress: number) => number {
  return (progress) => temperatureAt(progress, hottest, coldest);
}

export interface Cooling {
  /** The temperatures at which a cycle begins and ends, in a unit that the search chooses. */
  readonly hottest: number;
  readonly coldest: number;
  /** The length of the first cycle, in a unit that the search chooses. */
  readonly firstCycle: number;
  /** Each cycle is this many times as long as the last, up to `longestCycle`. */
  readonly growth: number;
  readonly longestCycle: number;
}

/** The parameters by which a user scales the tuned `Cooling` of an `auto`. */
export interface CoolingParams {
  /** A factor on the annealing's temperatures. */
  temperature: number;
  /** A factor on the length of the cooling cycles. */
  cycleLength: number;
}

export const coolingSettings: Defaulted<CoolingParams> = {
  temperature: { kind: 'number', min: 0, max: 100, default: 1, summary: "a factor on the annealing's temperatures" },
  cycleLength: { kind: 'number', min: 0.01, max: 100, default: 1, summary: "a factor on the cooling cycles' length" },
};

/** Annealing with reheating. Cycles grow longer, so that a short run still ends cold and a long one cools slowly. */
export class CoolingSchedule {
  /** The length of the current cycle. */
  length: number;
  /** How much of the current cycle is done, from 0 to 1. The search advances it. */
  progress = 0;

  constructor(private readonly cooling: Cooling) {
    this.length = cooling.firstCycle;
  }

  get temperature(): number {
    return temperatureAt(this.progress, this.cooling.hottest, this.cooling.coldest);
  }

  reheat(): void {
    this.progress = 0;
    this.length = Math.min(this.cooling.longestCycle, this.length * this.cooling.growth);
  }
}
