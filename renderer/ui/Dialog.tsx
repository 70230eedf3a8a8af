import { X } from 'lucide-react';
import { Dialog as Radix } from 'radix-ui';
import type { ReactNode } from 'react';
import { IconButton } from './Button.tsx';

interface DialogProps {
  title: string;
  size?: 'small' | 'medium' | 'large';
  onClose(): void;
  children: ReactNode;
  footer?: ReactNode;
}

/** In a field with typed text, Escape takes back only that text. */
function keepOpenWhileTyping(event: KeyboardEvent): void {
  if ((event.target as Element).matches('[data-is-edited=true]')) event.preventDefault();
}

export function Dialog({ title, size = 'small', onClose, children, footer }: DialogProps) {
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="backdrop" />
        <Radix.Content
          className={`dialog ${size}`}
          aria-describedby={undefined}
          onEscapeKeyDown={keepOpenWhileTyping}
          onInteractOutside={(event) => event.preventDefault()}
        >
          <Radix.Title>{title}</Radix.Title>
          <div className="dialog-body">{children}</div>
          {footer && <div className="dialog-footer">{footer}</div>}
          <div className="dialog-close">
            <IconButton icon={X} label="Close" onClick={onClose} />
          </div>
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
