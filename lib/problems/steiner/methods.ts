import type { Method } from '../../core/problem.js';
import { autoMethod } from './auto/method.js';
import type { Steiner, SteinerSolution } from './instance.js';
import { sharedMethods, type SharedParams } from './shared-methods.js';

/** Each method's parameters. */
export interface SteinerParams extends SharedParams {
  auto: Record<string, never>;
}

export const methods: { [Name in keyof SteinerParams]: Method<Steiner, SteinerSolution, SteinerParams[Name]> } = {
  auto: autoMethod,
  ...sharedMethods,
};
