import { CircleAlert } from 'lucide-react';
import { Component, type ReactNode } from 'react';
import { Button } from '../ui/Button.tsx';
import { Empty } from '../ui/Notice.tsx';

/** Keeps a fault in one screen from blanking the window. */
export class CrashGuard extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error) {
    return { error };
  }

  override render() {
    if (!this.state.error) return this.props.children;
    return (
      <Empty
        icon={CircleAlert}
        title="This screen ran into a fault"
        actions={<Button onClick={() => location.reload()}>Reload</Button>}
      >
        Your edits are saved. {this.state.error.message}
      </Empty>
    );
  }
}
