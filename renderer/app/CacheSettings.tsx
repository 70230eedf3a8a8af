import { useQuery } from '@tanstack/react-query';
import { formatBytes } from '../../shared/common/text/bytes.ts';
import { api, queryClient } from '../state/api.ts';
import { usePulse, useSettings } from '../state/queries.ts';
import { attempt } from '../state/toasts.ts';
import { Button } from '../ui/Button.tsx';

/** The size of the open project's cache, and a button that clears it. */
export function CacheSettings() {
  const limitGb = useSettings()?.cacheLimitGb;
  const isBusy = (usePulse().data?.jobs.length ?? 0) > 0;
  const cache = useQuery({
    queryKey: ['cache', limitGb, isBusy],
    queryFn: () => api.project.cache.query(),
    placeholderData: (earlier) => earlier,
    gcTime: 0,
  }).data;

  async function clear() {
    await api.project.clearCache.mutate();
    // What is on screen may refer to files of the cache.
    await queryClient.invalidateQueries();
  }

  return (
    <div className="row">
      <span className="grow" title={cache?.folder}>
        Cache: {cache ? formatBytes(cache.bytes) : '…'}
        <br />
        <span className="hint">What you clear is made again when it is needed.</span>
      </span>
      <Button onClick={() => attempt(clear)}>Clear the cache</Button>
    </div>
  );
}
