import path from 'node:path';
import { z } from 'zod';
import { EXPORT_JOB_TITLE, exportOptionsSchema } from '../../../shared/export/options.ts';
import { pictureSpecSchema } from '../../../shared/plots/on-page/spec.ts';
import { heatmapStyleSchema } from '../../../shared/project/heatmap-style.ts';
import { findRow, getRow } from '../../../shared/project/lookup.ts';
import { playbackOf } from '../../media/video/previews.ts';
import { isCachedWithoutBlocking } from '../../project/cache-entry.ts';
import { trackPath } from '../../project/tracks.ts';
import { previewPath } from '../../tasks/media.ts';
import type { Session } from '../api/session.ts';
import { issueTicket, procedure, router, startTask } from '../api/trpc.ts';

const ofRecording = z.object({ recordingId: z.string() });
const ofPage = z.object({ pageId: z.string() });
const output = z.string().min(1);

function nameOf(session: Session, recordingId: string): string {
  return getRow(session.store.read(), 'recordings', recordingId).name;
}

/** The ticket's result is the name under which the media route serves the cached file. */
function startCached(session: Session, file: string, make: () => Promise<unknown>) {
  const work = isCachedWithoutBlocking(file).then((isWhole) => isWhole || make());
  return issueTicket(
    session,
    work.then(() => path.basename(file)),
  );
}

/** Work on videos, results and exports. Most of it is long, and answers with a ticket. */
export const workRoutes = router({
  video: procedure.input(ofRecording).query(async ({ ctx: { session }, input }) => {
    const details = await session.run('videoDetails', input, 'Opening the video');
    const copy = previewPath({ ...session.store.workspace(), ...input }, 'copy');
    return {
      ...details,
      playback: playbackOf(details),
      copy: (await isCachedWithoutBlocking(copy)) ? path.basename(copy) : null,
    };
  }),
  screenPicture: procedure
    .input(ofRecording)
    .query(({ ctx, input }) =>
      ctx.session.run('screenPicture', input, 'Finding the screen in the video'),
    ),
  screenStill: procedure
    .input(ofRecording)
    .query(({ ctx, input }) => ctx.session.run('screenStill', input, 'Reading a frame')),
  imageWarnings: procedure
    .input(ofPage)
    .query(({ ctx, input }) => ctx.session.run('imageWarnings', input, 'Checking the page image')),
  preview: procedure
    .input(ofRecording.extend({ kind: z.enum(['copy', 'filmstrip']), canWait: z.boolean() }))
    .mutation(({ ctx: { session }, input }) => {
      const key = previewPath({ ...session.store.workspace(), ...input }, input.kind);
      const title = `${input.kind === 'copy' ? 'Preparing the video' : 'Making the filmstrip'} of ${nameOf(session, input.recordingId)}`;
      return startCached(session, key, () =>
        session.run('previewFile', input, title, { lane: input.canWait ? 'spare' : 'long', key }),
      );
    }),
  dropCopy: procedure.input(ofRecording).mutation(({ ctx: { session }, input }) => {
    const exists =
      session.current && findRow(session.store.read(), 'recordings', input.recordingId);
    if (exists)
      session.jobs.cancelSpare(previewPath({ ...session.store.workspace(), ...input }, 'copy'));
  }),
  track: procedure.input(ofRecording).mutation(({ ctx: { session }, input }) => {
    const workspace = session.store.workspace();
    const recording = getRow(workspace.project, 'recordings', input.recordingId);
    const key = trackPath(workspace, recording);
    return startCached(session, key, () =>
      session.run('trackFile', input, `Reading the video of ${recording.name}`, {
        lane: 'long',
        key,
      }),
    );
  }),
  gaze: procedure.input(ofRecording).mutation(({ ctx: { session }, input }) =>
    issueTicket(
      session,
      session.run('gazeFile', input, 'Reading the gaze').then((file) => path.basename(file)),
    ),
  ),
  viewings: procedure.input(ofPage).mutation(({ ctx: { session }, input }) =>
    issueTicket(
      session,
      session
        .run('segmentResultsFile', input, 'Placing the gaze on the page')
        .then((file) => path.basename(file)),
    ),
  ),

  mergePages: procedure
    .input(ofPage.extend({ otherId: z.string() }))
    .mutation(({ ctx, input }) => startTask(ctx.session, 'mergePages', input, 'Merging the pages')),
  splitPage: procedure
    .input(ofPage.extend({ segmentIds: z.array(z.string()).min(1) }))
    .mutation(({ ctx, input }) => startTask(ctx.session, 'splitPage', input, 'Splitting the page')),
  replaceImage: procedure
    .input(ofPage.extend({ file: z.string().min(1) }))
    .mutation(({ ctx, input }) =>
      startTask(ctx.session, 'replaceImage', input, 'Replacing the image', 'quick'),
    ),
  proposeAreas: procedure
    .input(ofRecording.extend(ofPage.shape))
    .mutation(({ ctx, input }) =>
      startTask(ctx.session, 'proposeAreas', input, 'Looking for fixed areas'),
    ),
  stitch: procedure
    .input(
      ofRecording.extend({
        name: z.string().trim().min(1).max(190),
        range: z.object({ startMs: z.number(), stopMs: z.number() }).partial(),
      }),
    )
    .mutation(({ ctx, input }) =>
      startTask(ctx.session, 'stitchIntoProject', input, 'Stitching the page'),
    ),

  savePicture: procedure
    .input(
      ofPage.extend({
        output,
        spec: pictureSpecSchema,
        style: heatmapStyleSchema,
        transparent: z.boolean(),
        inPieces: z.boolean(),
      }),
    )
    .mutation(({ ctx, input }) =>
      startTask(ctx.session, 'savePicture', input, 'Saving the picture'),
    ),
  saveClip: procedure
    .input(z.object({ segmentId: z.string(), output }))
    .mutation(({ ctx, input }) => startTask(ctx.session, 'saveClip', input, 'Writing the clip')),
  exportProject: procedure
    .input(z.object({ output, options: exportOptionsSchema }))
    .mutation(({ ctx: { session }, input }) => {
      const request = { ...input, output: path.resolve(session.store.folder, input.output) };
      const work = session.run('exportProject', request, EXPORT_JOB_TITLE, { lane: 'long' });
      return issueTicket(
        session,
        work.then((outcome) => ({ ...outcome, exportId: session.exports.add(outcome) })),
      );
    }),
});
