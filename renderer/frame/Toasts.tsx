import { X } from 'lucide-react';
import { dismissToast, useToasts } from '../state/toasts.ts';
import { IconButton } from '../ui/Button.tsx';
import { Notice } from '../ui/Notice.tsx';

export function Toasts() {
  const toasts = useToasts();
  return (
    <section className="toasts" aria-label="Messages" aria-live="polite">
      {toasts.map(({ id, kind, lines }) => (
        <Notice
          key={id}
          kind={kind}
          actions={<IconButton icon={X} label="Dismiss" onClick={() => dismissToast(id)} />}
        >
          {lines.map((line, index) => (
            <p key={index}>{line}</p>
          ))}
        </Notice>
      ))}
    </section>
  );
}
