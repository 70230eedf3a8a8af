import { CircleAlert, Info, LoaderCircle, TriangleAlert, type LucideIcon } from 'lucide-react';
import { Children, type ReactNode } from 'react';
import { forApp } from '../../shared/export/wording.ts';
import { groupLikeWarnings } from '../../shared/results/like-warnings.ts';
import { isServerGone } from '../state/api.ts';
import { Button } from './Button.tsx';

const ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert, busy: LoaderCircle };

function worded(child: ReactNode): ReactNode {
  return typeof child === 'string' ? forApp(child) : child;
}

export function Notice({
  kind,
  children,
  actions,
}: {
  kind: keyof typeof ICONS;
  children: ReactNode;
  actions?: ReactNode;
}) {
  const Icon = ICONS[kind];
  return (
    <div className={`notice ${kind}`} role={kind === 'error' ? 'alert' : undefined}>
      <Icon className={kind === 'busy' ? 'spin' : ''} />
      <div className="notice-text">{Children.map(children, worded)}</div>
      {actions && <div className="row">{actions}</div>}
    </div>
  );
}

/** Warnings that differ only in names and numbers share a notice, in which they can be opened. */
export function Warnings({ warnings }: { warnings: readonly string[] }) {
  return groupLikeWarnings(warnings).map(([first, ...others]) => (
    <Notice key={first} kind="warning">
      {first}
      {others.length === 1 && <p>{forApp(others[0]!)}</p>}
      {others.length > 1 && (
        <details className="like-warnings">
          <summary>{others.length} more like this</summary>
          <div tabIndex={0} role="group" aria-label="More like this">
            {others.map((warning) => (
              <p key={warning}>{forApp(warning)}</p>
            ))}
          </div>
        </details>
      )}
    </Notice>
  ));
}

export function QueryFailure({ query }: { query: { error: Error | null; refetch(): unknown } }) {
  if (!query.error || isServerGone(query.error)) return null;
  return (
    <Notice kind="error" actions={<Button onClick={() => query.refetch()}>Try again</Button>}>
      {query.error.message}
    </Notice>
  );
}

interface EmptyProps {
  icon: LucideIcon;
  title: string;
  children: ReactNode;
  actions?: ReactNode;
}

/** An empty state, which always says what to do. */
export function Empty({ icon: Icon, title, children, actions }: EmptyProps) {
  return (
    <div className="empty">
      <Icon />
      <h2>{title}</h2>
      <p>{children}</p>
      {actions && <div className="row">{actions}</div>}
    </div>
  );
}
