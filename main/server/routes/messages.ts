import { procedure, router, startTask } from '../api/trpc.ts';

export const messageRoutes = router({
  list: procedure.mutation(({ ctx }) =>
    startTask(ctx.session, 'listMessages', {}, 'Listing the messages', 'quick'),
  ),
});
