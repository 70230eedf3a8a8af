import { X } from 'lucide-react';
import { forApp } from '../../shared/export/wording.ts';
import { dismissToast, useToasts, type Toast } from '../state/toasts.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { Notice } from '../ui/Notice.tsx';

function Messages({
  of,
  className,
  label,
}: {
  of: Toast['kind'];
  className: string;
  label: string;
}) {
  const toasts = useToasts().filter(({ kind }) => kind === of);
  return (
    <section className={className} aria-label={label} aria-live="polite">
      {toasts.map(({ id, kind, lines, onUndo }) => (
        <Notice
          key={id}
          kind={kind}
          actions={
            <>
              {onUndo && <Button onClick={onUndo}>Undo</Button>}
              <IconButton icon={X} label="Dismiss" onClick={() => dismissToast(id)} />
            </>
          }
        >
          {lines.map((line, index) => (
            <p key={index}>{forApp(line)}</p>
          ))}
        </Notice>
      ))}
    </section>
  );
}

export function Toasts() {
  return <Messages of="info" className="toasts" label="Messages" />;
}

/** Errors have no time limit, so they get their own space and cover nothing. */
export function Errors() {
  return <Messages of="error" className="errors" label="Errors" />;
}
