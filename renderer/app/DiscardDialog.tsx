import { plural } from '../../shared/common/text/names.ts';
import { useDiscardQuestion } from '../state/discard-question.ts';
import { ConfirmDialog } from '../ui/ConfirmDialog.tsx';

export function DiscardDialog() {
  const question = useDiscardQuestion();
  if (!question) return null;
  const { discarded, answer } = question;
  return (
    <ConfirmDialog
      title={`Remove ${plural(discarded.length, 'edited segment')}?`}
      size="medium"
      onClose={() => answer(false)}
      confirm="Remove and continue"
      onConfirm={() => answer(true)}
    >
      <p>These segments would be removed, with their labels, variables and fixes:</p>
      <ul>
        {discarded.map((text, index) => (
          <li key={index}>{text}</li>
        ))}
      </ul>
    </ConfirmDialog>
  );
}
