import type { Command } from 'commander';
import { defineDecode } from './decode.ts';
import { defineDescribing } from './describe.ts';
import { defineEvents } from './events.ts';
import { defineImageTools } from './image-tools.ts';
import { defineModels } from './model.ts';
import { defineSeries } from './series.ts';
import { defineStudies } from './studies.ts';
import { defineView } from './view.ts';

const GROUPS = {
  'Images:': [defineDescribing, defineImageTools, defineView],
  'From gaze to brain maps:': [defineEvents, defineSeries, defineModels, defineDecode],
  'Studies:': [defineStudies],
};

export function defineCommand(scan: Command): void {
  scan.description('fMRI: images, events from gaze, betas and decoding').helpCommand(false);
  for (const [heading, definitions] of Object.entries(GROUPS)) {
    scan.commandsGroup(heading);
    for (const define of definitions) define(scan);
  }
}
