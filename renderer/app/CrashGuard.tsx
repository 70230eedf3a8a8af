import { CircleAlert } from 'lucide-react';
import { Component, type ReactNode } from 'react';
import { usePulse } from '../state/queries.ts';
import { Button } from '../ui/Button.tsx';
import { Empty } from '../ui/Notice.tsx';

/** How the browsers say that `import()` failed. */
const NOT_LOADED = /dynamically imported module|module script failed/i;

function ErrorScreen({ error }: { error: Error }) {
  const { isError, isFetchedAfterMount } = usePulse();
  // A screen's code cannot be fetched once the server has stopped. The window reports that itself.
  if (isError || !isFetchedAfterMount) return null;
  return (
    <Empty
      icon={CircleAlert}
      title="An error occurred on this screen"
      actions={<Button onClick={() => location.reload()}>Reload</Button>}
    >
      {NOT_LOADED.test(error.message) ? 'This screen could not be loaded.' : error.message}
    </Empty>
  );
}

/** An error boundary: an error in one screen does not blank the window. */
export class CrashGuard extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error) {
    return { error };
  }

  override render() {
    const { error } = this.state;
    return error ? <ErrorScreen error={error} /> : this.props.children;
  }
}
