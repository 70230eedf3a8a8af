import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { z } from 'zod';
import { STEP_NAMES, type CustomStep } from '../../../shared/analyses/pupil/pipeline.ts';
import { fileError, messageOf } from '../../../shared/common/errors.ts';
import { checkJson } from '../../../shared/common/json.ts';
import { statFile } from '../../system/files/read-file.ts';

const stepSchema = z.object({
  name: z
    .string()
    .regex(/^[a-z][a-z0-9]*$/i)
    .refine((name) => !STEP_NAMES.includes(name), 'That name is taken'),
  after: z.enum(STEP_NAMES).optional(),
  parameters: z.record(z.string(), z.json()).optional(),
  run: z.custom<CustomStep['run']>((run) => typeof run === 'function', 'Must be a function'),
});

/** Only the command line can name these modules, because opening a project must never run code. */
export async function loadSteps(files: readonly string[] = []): Promise<CustomStep[]> {
  const steps: CustomStep[] = [];
  for (const file of files) {
    statFile(file);
    const loaded = (await import(/* @vite-ignore */ pathToFileURL(path.resolve(file)).href).catch(
      (error: unknown) => {
        throw fileError(file, `it could not be loaded (${messageOf(error)}).`, 'Correct it.');
      },
    )) as { default?: unknown };
    steps.push(
      checkJson(
        file,
        loaded.default,
        stepSchema,
        'a module whose default export is a step with a name and a run function',
      ),
    );
  }
  return steps;
}
