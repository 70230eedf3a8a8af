import type { Command } from 'commander';
import { formatBytes } from '../../../shared/common/text/bytes.ts';
import { CACHE_LIMIT_GB } from '../../../shared/common/limits.ts';
import { clearCache, describeCache, trimCache } from '../../project/cache-size.ts';
import { readWorkspace } from '../../project/store.ts';
import { changeUserSettings, readUserSettings } from '../../system/files/user-settings.ts';
import { numberIn } from '../terminal/options.ts';
import { print } from '../terminal/output.ts';

async function showCache(location: string, flags: { clear?: boolean; limit?: number }) {
  const project = readWorkspace(location).folder;
  if (flags.limit !== undefined) await changeUserSettings(() => ({ cacheLimitGb: flags.limit }));
  await (flags.clear ? clearCache(project) : trimCache(project));
  const { folder, bytes } = await describeCache(project);
  print(
    `The cache in ${folder} holds ${formatBytes(bytes)}. Its limit is ${readUserSettings().cacheLimitGb} GB.`,
  );
}

export function defineCommand(command: Command): void {
  command
    .description("show the size of a project's cache, limit it or clear it")
    .argument('<project>')
    .option('--clear', 'remove all that is cached; it is made again when it is needed')
    .option(
      '--limit <GB>',
      `the limit for each project's cache on this computer (at first: ${CACHE_LIMIT_GB.usual})`,
      numberIn(CACHE_LIMIT_GB.min, CACHE_LIMIT_GB.max),
    )
    .action(showCache);
}
