import type { ComponentProps } from 'react';
import { Button } from './Button.tsx';
import { Dialog } from './Dialog.tsx';

interface ConfirmProps extends Omit<ComponentProps<typeof Dialog>, 'footer'> {
  confirm: string;
  cancel?: string;
  onConfirm(): unknown;
}

/** Asks before something is removed or replaced. Closing it is the same as cancelling. */
export function ConfirmDialog({ confirm, cancel = 'Cancel', onConfirm, ...dialog }: ConfirmProps) {
  const footer = (
    <>
      <Button onClick={dialog.onClose}>{cancel}</Button>
      <Button variant="danger" onClick={onConfirm}>
        {confirm}
      </Button>
    </>
  );
  return <Dialog {...dialog} footer={footer} />;
}
