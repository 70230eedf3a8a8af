import { CircleAlert } from 'lucide-react';
import { Component, type ReactNode } from 'react';
import { usePulse } from '../state/queries.ts';
import { Button } from '../ui/Button.tsx';
import { Empty } from '../ui/Notice.tsx';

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
      Your edits are saved. {error.message}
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
