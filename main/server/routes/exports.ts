import path from 'node:path';
import { z } from 'zod';
import { UserError } from '../../../shared/common/errors.ts';
import { deleteOutdated } from '../../export/outdated.ts';
import { sourcePaths } from '../../project/sources.ts';
import { PROJECT_FILE } from '../../project/workspace.ts';
import { isWritable } from '../../system/files/folders.ts';
import { changeUserSettings, userSettingsSchema } from '../../system/files/user-settings.ts';
import { openOutside } from '../../system/open-outside.ts';
import { procedure, router } from '../api/trpc.ts';

const MAX_CHOSEN_OUTPUTS = 200;

export const exportRoutes = router({
  /** A read-only project can still be exported, with choices that it does not keep. */
  canStoreChoices: procedure.query(({ ctx }) => {
    const { folder } = ctx.session.store;
    return isWritable(folder) && isWritable(path.join(folder, PROJECT_FILE));
  }),
  noteChosenOutput: procedure
    .input(userSettingsSchema.shape.chosenOutputs.unwrap().element)
    .mutation(({ input }) =>
      changeUserSettings(({ chosenOutputs }) => ({
        chosenOutputs: [input, ...chosenOutputs].slice(0, MAX_CHOSEN_OUTPUTS),
      })),
    ),
  deleteOutdated: procedure
    .input(z.object({ exportId: z.string() }))
    .mutation(({ ctx: { session }, input }) =>
      deleteOutdated(
        session.exports.pathOf(input.exportId, 'folder'),
        sourcePaths(session.store.workspace()),
      ),
    ),
  /** Replaces the native call when the app runs in a browser. */
  showFolder: procedure
    .input(z.object({ exportId: z.string() }))
    .mutation(async ({ ctx: { session }, input }) => {
      const folder = session.exports.pathOf(input.exportId, 'folder');
      if (await openOutside(folder)) return;
      throw new UserError(
        `No file manager could be opened on the computer that runs Unscroll. The export is in ${folder}.`,
      );
    }),
});
