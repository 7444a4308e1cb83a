import type { Command } from 'commander';
import { addExamples } from './flags.js';
import { print } from './output.js';

export function dataCommand(program: Command): void {
  const data = program.command('data').description('list the public benchmark sets, and fetch them into a cache');
  const list = data.command('list').description('list the sets, and how much of each is in the cache');
  list.action(async () => {
    const { benchmarkSets, missingFrom } = await import('../formats/benchmarks.js');
    for (const set of benchmarkSets()) {
      const count = Object.keys(set.files).length;
      print(
        `${set.name} (${set.problem}): ${set.summary}. ${count - missingFrom(set).length} of ${count} files cached.\n  ${set.credit}, ${set.home}`,
      );
    }
  });
  const fetch = data
    .command('fetch')
    .description("bring a set from its makers' address")
    .argument('<set>', 'a name from netdesign data list')
    .option('--from <url>', 'a mirror that holds the same downloads')
    .action(async (name: string, { from }: { from?: string }) => {
      const { benchmarkSet, fetchSet, folderOf } = await import('../formats/benchmarks.js');
      const set = benchmarkSet(name);
      print(`Files fetched into ${folderOf(set)}: ${await fetchSet(set, from)}. Please credit ${set.credit}.`);
    });
  addExamples(list, ['data list']);
  for (const command of [data, fetch]) addExamples(command, ['data fetch tsplib']);
}
