import { useId, useState } from 'react';
import { Button } from './Button.tsx';
import { Dialog } from './Dialog.tsx';

interface AskProps {
  title: string;
  explanation?: string;
  /** The labels of the texts to ask for, all of which are needed. */
  labels: string[];
  confirm: string;
  /** Why the answers cannot be used, if they cannot. The dialog then stays open. */
  problemWith?(answers: string[]): string | undefined;
  onAnswer(answers: string[]): unknown;
  onClose(): void;
}

export function AskDialog({
  title,
  explanation,
  labels,
  confirm,
  problemWith,
  onAnswer,
  onClose,
}: AskProps) {
  const formId = useId();
  const [answers, setAnswers] = useState(labels.map(() => ''));
  const [problem, setProblem] = useState<string>();

  function submit() {
    const trimmed = answers.map((answer) => answer.trim());
    const refusal = problemWith?.(trimmed);
    setProblem(refusal);
    if (refusal) return;
    onAnswer(trimmed);
    onClose();
  }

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
          submit();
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
        {problem && (
          <div className="field">
            <span className="problem" role="alert">
              {problem}
            </span>
          </div>
        )}
      </form>
    </Dialog>
  );
}
