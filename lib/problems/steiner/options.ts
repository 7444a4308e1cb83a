import type { Settings } from '../../core/settings.js';

export interface SteinerOptions {
  /** Default: recognised from the content. `steinlib` reads PACE too, and `or-library` terminal connection files. */
  format?: 'steinlib' | 'or-library';
}

export const optionSettings: Settings<SteinerOptions> = {
  format: { kind: 'choice', choices: ['steinlib', 'or-library'], summary: 'the format (default: by the content)' },
};
