import { LoaderCircle, type LucideIcon } from 'lucide-react';
import { useState, type ComponentProps, type MouseEvent } from 'react';
import { attempt } from '../state/toasts.ts';

interface ButtonProps extends Omit<ComponentProps<'button'>, 'onClick'> {
  variant?: 'plain' | 'primary' | 'quiet' | 'danger';
  icon?: LucideIcon;
  /** If it returns a promise, the button is busy until that settles. Errors are shown. */
  onClick?(event: MouseEvent<HTMLButtonElement>): unknown;
}

export function Button({
  variant = 'plain',
  icon,
  onClick,
  children,
  className = '',
  ...rest
}: ButtonProps) {
  const [isBusy, setIsBusy] = useState(false);
  const Icon = isBusy ? LoaderCircle : icon;

  async function click(event: MouseEvent<HTMLButtonElement>) {
    if (isBusy) return;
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
