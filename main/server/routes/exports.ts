import { z } from 'zod';
import { UserError } from '../../../shared/common/errors.ts';
import { openOutside } from '../../system/open-outside.ts';
import { procedure, router } from '../api/trpc.ts';

/** Replaces the native call when the app runs in a browser. */
export const exportRoutes = router({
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
