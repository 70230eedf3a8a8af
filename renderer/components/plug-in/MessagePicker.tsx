import { useQuery } from '@tanstack/react-query';
import { ChevronDown, ChevronRight } from 'lucide-react';
import { useState } from 'react';
import { nameKey, plural } from '../../../shared/common/text/names.ts';
import { gazeInputs } from '../../../shared/project/lookup.ts';
import { includedRecordings } from '../../../shared/project/recordings.ts';
import {
  MAX_GROUPS,
  type MessageChoice,
  type MessageGroup,
} from '../../../shared/results/trials/message-groups.ts';
import { api, finished } from '../../state/api.ts';
import { afterSaving, useProject } from '../../state/project.ts';
import { attempt } from '../../state/toasts.ts';
import { IconButton } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { Notice, QueryFailure, Warnings } from '../../ui/Notice.tsx';

interface Picking {
  patternOf(choice: MessageChoice): string;
  onPick(pattern: string): void;
}

/** Up to this many variants are shown, as they are probably kinds such as "onset" and "offset". */
const FEW_VARIANTS = 4;

function Choice({ choice, patternOf, onPick }: Picking & { choice: MessageChoice }) {
  const pattern = patternOf(choice);
  return (
    <button
      type="button"
      className="message-choice"
      onClick={() => void attempt(() => onPick(pattern))}
    >
      <span className="ellipsis" title={pattern}>
        {pattern}
      </span>
      <span className="hint ellipsis grow">
        {choice.example !== pattern && `such as ${choice.example}`}
      </span>
      <span className="hint count">{plural(choice.count, 'time')}</span>
    </button>
  );
}

function Group({
  group,
  isSearched,
  ...picking
}: Picking & { group: MessageGroup; isSearched: boolean }) {
  const { variants } = group;
  const [wasOpened, setWasOpened] = useState<boolean>();
  const isOpen = wasOpened ?? (isSearched || variants.length <= FEW_VARIANTS);
  return (
    <li>
      <div className="message-group">
        {variants.length > 0 && (
          <IconButton
            icon={isOpen ? ChevronDown : ChevronRight}
            label={`Variants of ${picking.patternOf(group)}`}
            aria-expanded={isOpen}
            onClick={() => setWasOpened(!isOpen)}
          />
        )}
        <Choice choice={group} {...picking} />
      </div>
      {isOpen && variants.length > 0 && (
        <ul>
          {variants.map((variant) => (
            <li key={variant.example}>
              <Choice choice={variant} {...picking} />
            </li>
          ))}
        </ul>
      )}
    </li>
  );
}

function filterGroups(groups: readonly MessageGroup[], search: string): MessageGroup[] {
  const fits = ({ pattern, example }: MessageChoice) =>
    nameKey(`${pattern}\n${example}`).includes(nameKey(search.trim()));
  return groups
    .map((group) => ({ ...group, variants: group.variants.filter(fits) }))
    .filter((group) => fits(group) || group.variants.length > 0);
}

export function MessagePicker({ onClose, ...picking }: Picking & { onClose(): void }) {
  const [search, setSearch] = useState('');
  const query = useQuery({
    queryKey: ['messages', includedRecordings(useProject()).map(gazeInputs)],
    queryFn: () => finished(afterSaving(() => api.messages.list.mutate())),
  });
  const { groups = [], recordingCount = 0, problems = [] } = query.data ?? {};
  const shown = filterGroups(groups, search);
  return (
    <Dialog title="Pick a message" size="medium" onClose={onClose}>
      <input
        type="search"
        aria-label="Search the messages"
        placeholder="Search"
        value={search}
        onChange={(event) => setSearch(event.target.value)}
      />
      {query.isPending && <Notice kind="busy">Reading the messages…</Notice>}
      <QueryFailure query={query} />
      <Warnings warnings={problems} />
      {query.data && groups.length === 0 && (
        <Notice kind="info">
          These files hold no messages. If the messages are in a separate file, choose it as the
          Events file under Details in the replay.
        </Notice>
      )}
      {groups.length > 0 && (
        <>
          <ul className="message-list" aria-label="Messages in the files">
            {shown.map((group) => (
              <Group key={group.example} group={group} isSearched={search !== ''} {...picking} />
            ))}
            {shown.length === 0 && <li className="hint padded">No message matches this search.</li>}
          </ul>
          <p className="hint">
            Counted in {plural(recordingCount, 'recording')}. Messages that differ only in a number
            or a value are listed as one.
            {groups.length === MAX_GROUPS &&
              ' These are the most common ones. You can type any other message.'}
          </p>
        </>
      )}
    </Dialog>
  );
}
