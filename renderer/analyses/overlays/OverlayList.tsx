import type { Overlay } from '../../../shared/analyses/overlays/overlay.ts';
import { pageNameOf } from '../../../shared/analyses/overlays/tables.ts';
import { listSome } from '../../../shared/common/text/names.ts';
import { cachedUrl } from '../../state/api.ts';
import { useProject } from '../../state/project.ts';

interface OverlayListProps {
  overlays: readonly Overlay[];
  selected: Overlay;
  onSelect(overlay: Overlay): void;
}

export function OverlayList({ overlays, selected, onSelect }: OverlayListProps) {
  const project = useProject();
  const rows = overlays.map((overlay) => {
    const pages = new Set(
      overlay.segmentResults.map((segmentResult) => pageNameOf(project, segmentResult)),
    );
    return (
      <li key={overlay.picture}>
        <button
          className="list-item overlay-item"
          aria-pressed={overlay === selected}
          onClick={() => onSelect(overlay)}
        >
          <img src={cachedUrl(overlay.picture)} alt="" loading="lazy" />
          <span className="grow ellipsis">{overlay.name}</span>
          <span className="hint ellipsis">
            {overlay.isDismissed ? 'Dismissed' : listSome([...pages], 2)}
          </span>
        </button>
      </li>
    );
  });
  return (
    <ul className="item-list" aria-label="Overlays">
      {rows}
    </ul>
  );
}
