import { LoaderCircle, type LucideIcon } from 'lucide-react';
import { useState, type ComponentProps, type MouseEvent } from 'react';
import { attempt } from '../state/toasts.ts';

interface ButtonProps extends Omit<ComponentProps<'button'>, 'onClick'> {
  variant?: 'plain' | 'primary' | 'quiet' | 'danger';
  icon?: LucideIcon;
  /** For a step, such as one frame forward. Other buttons take a double click as one click. */
  isRepeatable?: boolean;
  /** If it returns a promise, the button is busy until that settles. Errors are shown. */
  onClick?(event: MouseEvent<HTMLButtonElement>): unknown;
}

/** A field of the button's dialog or form whose text was refused. */
function refusedFieldNear(button: Element): HTMLElement | null | undefined {
  return button.closest('[role=dialog], [data-form]')?.querySelector('[aria-invalid=true]');
}

export function Button({
  variant = 'plain',
  icon,
  isRepeatable,
  onClick,
  children,
  className = '',
  ...rest
}: ButtonProps) {
  const [isBusy, setIsBusy] = useState(false);
  const Icon = isBusy ? LoaderCircle : icon;

  async function click(event: MouseEvent<HTMLButtonElement>) {
    // The first click may have put something else under the pointer, such as the next visit.
    const isSecondClick = event.detail > 1 && !isRepeatable;
    if (isBusy || isSecondClick) return event.preventDefault();
    // Going on would use the field's earlier value, not the one that it shows.
    const refused = variant === 'primary' && refusedFieldNear(event.currentTarget);
    if (refused) {
      event.preventDefault();
      return refused.focus();
    }
    await attempt(async () => {
      const result = onClick?.(event);
      if (!(result instanceof Promise)) return;
      setIsBusy(true);
      await result.finally(() => setIsBusy(false));
    });
  }

  return (
    <button
      type="button"
      className={`button ${variant} ${className}`}
      aria-busy={isBusy}
      onClick={(event) => void click(event)}
      {...rest}
    >
      {Icon && <Icon className={isBusy ? 'spin' : ''} />}
      {children}
    </button>
  );
}

export function IconButton({
  label,
  keys,
  ...rest
}: ButtonProps & { icon: LucideIcon; label: string; keys?: string }) {
  return (
    <Button
      variant="quiet"
      className="icon-only"
      aria-label={label}
      title={keys ? `${label} (${keys})` : label}
      {...rest}
    />
  );
}
