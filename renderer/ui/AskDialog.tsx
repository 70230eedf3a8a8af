import { useId, useState } from 'react';
import { Button } from './Button.tsx';
import { Dialog } from './Dialog.tsx';

interface AskProps {
  title: string;
  explanation?: string;
  /** The labels of the texts to ask for, all of which are needed. */
  labels: string[];
  confirm: string;
  onAnswer(answers: string[]): unknown;
  onClose(): void;
}

export function AskDialog({ title, explanation, labels, confirm, onAnswer, onClose }: AskProps) {
  const formId = useId();
  const [answers, setAnswers] = useState(labels.map(() => ''));
  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button
        variant="primary"
        type="submit"
        form={formId}
        disabled={answers.some((answer) => answer.trim() === '')}
      >
        {confirm}
      </Button>
    </>
  );
  return (
    <Dialog title={title} onClose={onClose} footer={footer}>
      {explanation && <p className="hint">{explanation}</p>}
      <form
        id={formId}
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          onAnswer(answers.map((answer) => answer.trim()));
          onClose();
        }}
      >
        {labels.map((label, index) => (
          <label key={label} className="field">
            {label}
            <input
              value={answers[index]}
              onChange={(event) => setAnswers(answers.with(index, event.target.value))}
            />
          </label>
        ))}
      </form>
    </Dialog>
  );
}
