import type { Method } from '../../core/problem.js';
import type { Steiner, SteinerSolution } from './instance.js';

/** Each method's parameters. */
export type SteinerParams = Record<never, object>;

export const methods: { [Name in keyof SteinerParams]: Method<Steiner, SteinerSolution, SteinerParams[Name]> } = {};
