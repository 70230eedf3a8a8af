import fs from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { writeAoiCsv } from '../../../shared/aois/aoi-files.ts';
import { otherFileSchema } from '../../../shared/gaze/import/other-files.ts';
import { mappingSchema } from '../../../shared/gaze/import/parsing/mapping.ts';
import type { RecordingDraft } from '../../../shared/project/edits/add-recordings.ts';
import { getRow } from '../../../shared/project/lookup.ts';
import { readOptionsSchema, sourceSchema } from '../../../shared/project/model.ts';
import { locateSource, sourcePaths } from '../../project/sources.ts';
import { appFile } from '../../system/app-paths.ts';
import { aoiWorkbook } from '../../system/files/aoi-workbook.ts';
import { refuseToOverwrite, writeStreamed, writeWhole } from '../../system/files/write-file.ts';
import type { Session } from '../api/session.ts';
import { procedure, router, startTask } from '../api/trpc.ts';

const file = z.string().min(1);
const reading = (name: string) => `Reading ${path.basename(name)}`;

function fileTask<Task extends 'readSetupFile' | 'importSegments' | 'importVariables' | 'readAois'>(
  task: Task,
) {
  return procedure
    .input(file)
    .mutation(({ ctx, input }) => ctx.session.run(task, { file: input } as never, reading(input)));
}

function saveFile(session: Session, output: string, content: string | Uint8Array): Promise<void> {
  refuseToOverwrite(output, sourcePaths(session.store.workspace()));
  return writeWhole(output, content);
}

/** Reading files that the user picked, and saving small ones. None of this changes the project. */
export const fileRoutes = router({
  readSetupFile: fileTask('readSetupFile'),
  importSegments: fileTask('importSegments'),
  importVariables: fileTask('importVariables'),
  readAois: fileTask('readAois'),

  scan: procedure
    .input(z.array(file))
    .mutation(({ ctx, input }) =>
      ctx.session.run('scanFiles', { paths: input }, 'Checking the files'),
    ),
  planAdding: procedure
    .input(
      z.object({
        drafts: z.array(z.custom<RecordingDraft>()),
        others: z.array(otherFileSchema),
        setupId: z.string().nullable(),
      }),
    )
    .mutation(({ ctx, input }) =>
      startTask(ctx.session, 'planAdding', input, 'Adding the files', 'quick'),
    ),
  draftRecordings: procedure
    .input(
      z.object({
        file,
        moreGaze: z.array(file).optional(),
        events: file.optional(),
        readOptions: readOptionsSchema,
        setupId: z.string().nullable(),
      }),
    )
    .mutation(({ ctx, input }) => ctx.session.run('draftRecordings', input, reading(input.file))),
  describe: procedure
    .input(z.object({ file, isVideo: z.boolean() }))
    .mutation(({ ctx, input }) => ctx.session.run('describeFile', input, reading(input.file))),
  resummarise: procedure
    .input(
      z.object({ recordingId: z.string(), fields: z.object({ events: sourceSchema.nullable() }) }),
    )
    .mutation(({ ctx, input }) => ctx.session.run('resummarise', input, 'Adding the events')),
  screenshot: procedure
    .input(sourceSchema)
    .query(({ ctx, input }) =>
      ctx.session.run('screenshotFile', { source: input }, reading(input.path)),
    ),
  checkVideo: procedure
    .input(file)
    .mutation(({ ctx, input }) => ctx.session.run('checkVideo', { file: input }, reading(input))),
  gazeFileOf: procedure.input(z.string()).query(({ ctx: { session }, input }) => {
    const { folder, project } = session.store.workspace();
    return locateSource(folder, getRow(project, 'recordings', input).gaze);
  }),
  reread: procedure
    .input(
      z.object({
        recordingIds: z.array(z.string()),
        options: z.object({
          mapping: mappingSchema.nullable(),
          encoding: z.string().nullable(),
          decimalMark: readOptionsSchema.shape.decimalMark.nullable(),
        }),
      }),
    )
    .mutation(({ ctx, input }) =>
      startTask(ctx.session, 'rereadRecordings', input, 'Reading the gaze again'),
    ),
  previewTable: procedure
    .input(
      readOptionsSchema
        .omit({ mapping: true })
        .extend({ file, headerRow: z.number().int().min(0).optional() }),
    )
    .query(({ ctx, input }) => ctx.session.run('previewTable', input, reading(input.file))),
  tryReading: procedure
    .input(
      z.object({
        file,
        readOptions: readOptionsSchema,
        screen: z.object({ width: z.number(), height: z.number() }).optional(),
      }),
    )
    .query(({ ctx, input }) => ctx.session.run('tryReading', input, reading(input.file))),

  saveMapping: procedure
    .input(z.object({ output: file, mapping: mappingSchema }))
    .mutation(({ ctx, input }) =>
      saveFile(ctx.session, input.output, JSON.stringify(input.mapping, null, 2)),
    ),
  saveCalibrationPage: procedure
    .input(file)
    .mutation(({ ctx, input }) =>
      saveFile(ctx.session, input, fs.readFileSync(appFile('assets', 'calibration.html'))),
    ),
  saveAois: procedure
    .input(z.object({ output: file, pageId: z.string() }))
    .mutation(async ({ ctx: { session }, input }) => {
      const { aois } = getRow(session.store.read(), 'pages', input.pageId);
      if (/\.xlsx$/i.test(input.output))
        return saveFile(session, input.output, await aoiWorkbook(aois));
      if (!/\.csv$/i.test(input.output))
        return saveFile(session, input.output, JSON.stringify(aois, null, 2));
      refuseToOverwrite(input.output, sourcePaths(session.store.workspace()));
      return writeStreamed(input.output, (sink) => writeAoiCsv(sink, aois));
    }),
});
