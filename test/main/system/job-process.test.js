import { expect, test, vi } from 'vitest';
import { JobProcess } from '../../../main/system/jobs/job-process.ts';

vi.mock('../../../main/system/app-paths.ts', async (importReal) => ({
  ...(await importReal()),
  nodeBinary: () => 'no-such-node',
}));

test('a Node that cannot be started is named, and memory is not blamed', async () => {
  await expect(new JobProcess().run('gazeFile', {})).rejects.toThrow(
    /^no-such-node: Node could not be started .* install Unscroll again\.$/,
  );
});
