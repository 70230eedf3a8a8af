import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { goTo } from '../../state/navigation.ts';
import { Button } from '../../ui/Button.tsx';
import { Empty } from '../../ui/Notice.tsx';

export function NoRecordings({ icon, children }: { icon: LucideIcon; children: ReactNode }) {
  const action = (
    <Button variant="primary" onClick={() => goTo('recordings')}>
      Go to Recordings
    </Button>
  );
  return (
    <Empty icon={icon} title="No recordings yet" actions={action}>
      {children}
    </Empty>
  );
}
