import type { Command } from 'commander';
import {
  allSettingsOf,
  allSettingsSchema,
  checkNewSettings,
} from '../../../shared/analyses/all-settings.ts';
import { update } from '../../../shared/project/edits/changes.ts';
import { checkGroupVariable } from '../../../shared/project/grouping.ts';
import { studyOf } from '../../../shared/project/lookup.ts';
import type { Study } from '../../../shared/project/model.ts';
import { ProjectStore } from '../../project/store.ts';
import { readSettingsFile } from '../terminal/analysis-settings.ts';
import { printJson } from '../terminal/output.ts';

function settings(location: string, file: string | undefined): void {
  using store = ProjectStore.open(location);
  if (file) {
    const given: Partial<Study> = readSettingsFile(file);
    checkNewSettings(given);
    checkGroupVariable(store.read(), given.counting?.group_by ?? '');
    store.apply([update('studies', studyOf(store.read()), given)], 'change the settings');
  }
  printJson(allSettingsOf(store.read()));
}

export function defineCommand(command: Command): void {
  command
    .description("print a project's analysis settings, or change them with a JSON file")
    .argument('<project>')
    .argument('[file]', `JSON with any of: ${Object.keys(allSettingsSchema.shape).join(', ')}`)
    .action(settings);
}
