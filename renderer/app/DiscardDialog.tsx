import { plural } from '../../shared/common/text/names.ts';
import { useDiscardQuestion } from '../state/discard-question.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';

export function DiscardDialog() {
  const question = useDiscardQuestion();
  if (!question) return null;
  const { discarded, answer } = question;
  const footer = (
    <>
      <Button onClick={() => answer(false)}>Cancel</Button>
      <Button variant="danger" onClick={() => answer(true)}>
        Remove and continue
      </Button>
    </>
  );
  return (
    <Dialog
      title={`Remove ${plural(discarded.length, 'edited segment')}?`}
      size="medium"
      onClose={() => answer(false)}
      footer={footer}
    >
      <p>These segments would be removed, with their labels, variables and fixes:</p>
      <ul>
        {discarded.map((text, index) => (
          <li key={index}>{text}</li>
        ))}
      </ul>
    </Dialog>
  );
}
