import { ListOrdered } from 'lucide-react';
import { useState } from 'react';
import { NoRecordings } from '../../screens/recordings/NoRecordings.tsx';
import { useProject } from '../../state/project.ts';
import { keyOptions, Switch } from '../../ui/Tabs.tsx';
import { CourseTab } from './CourseTab.tsx';
import { QualityTab } from './QualityTab.tsx';
import { TrialListTab } from './TrialListTab.tsx';

const TABS = {
  Trials: TrialListTab,
  Quality: QualityTab,
  'Time course': CourseTab,
};

export function TrialsScreen() {
  const { recordings } = useProject();
  const [tab, setTab] = useState<keyof typeof TABS>('Trials');
  if (recordings.length === 0)
    return (
      <NoRecordings icon={ListOrdered}>
        Add gaze files first. Their trials become segments.
      </NoRecordings>
    );
  const View = TABS[tab];
  return (
    <div className="screen">
      <div className="tool-bar">
        <Switch label="What to work on" value={tab} options={keyOptions(TABS)} onChange={setTab} />
      </div>
      <div className="stage">
        <View />
      </div>
    </div>
  );
}
