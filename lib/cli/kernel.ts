import type { Command } from 'commander';
import { examplesText } from './flags.js';

const FOLDER_HELP = "Jupyter's data folder (default: this user's, or JUPYTER_DATA_DIR)";

export function kernelCommand(program: Command): void {
  const kernel = program
    .command('kernel')
    .addHelpText('after', examplesText(['kernel install']))
    .description('register the notebook kernel for your own Jupyter and VS Code');

  kernel
    .command('install')
    .addHelpText('after', examplesText(['kernel install']))
    .description('check the kernel on one cell, and register it')
    .option('--data-dir <folder>', FOLDER_HELP)
    .action(async ({ dataDir }: { dataDir?: string }) => {
      const { checkKernel, jupyterDataFolder, registerKernel } = await import('../notebook/install.js');
      await checkKernel();
      const folder = await registerKernel(dataDir ?? jupyterDataFolder());
      console.log(`The kernel ran a cell, and is installed in ${folder}`);
      console.log(
        'Choose "netdesign (TypeScript)" in Jupyter or VS Code. Install it again if Node or netdesign moves.',
      );
    });

  kernel
    .command('uninstall')
    .addHelpText('after', examplesText(['kernel uninstall']))
    .description('remove the registration')
    .option('--data-dir <folder>', FOLDER_HELP)
    .action(async ({ dataDir }: { dataDir?: string }) => {
      const { jupyterDataFolder, kernelFolder, unregisterKernel } = await import('../notebook/install.js');
      const data = dataDir ?? jupyterDataFolder();
      console.log(`${(await unregisterKernel(data)) ? 'Removed' : 'No kernel was installed in'} ${kernelFolder(data)}`);
    });
}
