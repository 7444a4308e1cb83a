import { fileURLToPath } from 'node:url';
import { version } from '../../core/version.js';
import { PROTOCOL_VERSION } from '../protocol/wire.js';

export const KERNEL_NAME = 'netdesign';

/** The content of Jupyter's kernel.json. */
export interface KernelSpec {
  readonly argv: readonly string[];
  readonly display_name: string;
  readonly language: string;
  readonly interrupt_mode: 'message';
}

/** By absolute paths, since an editor started from the desktop may not have Node on its search path. */
export function kernelSpec(): KernelSpec {
  return {
    argv: [process.execPath, fileURLToPath(new URL('./main.js', import.meta.url)), '{connection_file}'],
    display_name: 'netdesign (TypeScript)',
    language: 'typescript',
    interrupt_mode: 'message',
  };
}

export const LANGUAGE_INFO = {
  name: 'typescript',
  mimetype: 'text/typescript',
  file_extension: '.ts',
  // JupyterLab reads `mode`, and the classic Notebook the other two.
  codemirror_mode: { mode: 'typescript', name: 'javascript', typescript: true },
};

export const KERNEL_INFO = {
  status: 'ok',
  protocol_version: PROTOCOL_VERSION,
  implementation: KERNEL_NAME,
  implementation_version: version,
  language_info: LANGUAGE_INFO,
  banner: `netdesign ${version}: TypeScript on tslab`,
  help_links: [],
};
