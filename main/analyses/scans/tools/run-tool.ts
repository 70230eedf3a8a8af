import { sourcePaths } from '../../../project/sources.ts';
import type { Workspace } from '../../../project/workspace.ts';
import { refuseToOverwrite } from '../../../system/files/write-file.ts';
import { convert } from './convert.ts';
import type { Warn } from './inputs.ts';
import { parcels, roi } from './regions.ts';
import type { ToolRequest } from './request.ts';
import { calc, resample, smooth } from './transform.ts';

function apply(request: ToolRequest, warn: Warn): Promise<void> {
  const { file } = request;
  switch (request.tool) {
    case 'convert':
      return convert([file], request, warn);
    case 'resample':
      return resample(file, request, warn);
    case 'smooth':
      return smooth(file, request, warn);
    case 'calc':
      return calc(file, request.operation, request.operand, request, warn);
    case 'roi':
      return roi(file, request, warn);
    case 'parcels':
      return parcels(file, request, warn);
  }
}

/** Returns the warnings. */
export async function runTool({ request, ...workspace }: Workspace & { request: ToolRequest }) {
  refuseToOverwrite(request.output, sourcePaths(workspace));
  const warnings: string[] = [];
  await apply(request, (more) => warnings.push(...more));
  return warnings;
}
