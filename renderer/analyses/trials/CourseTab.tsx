import { ChartSpline } from 'lucide-react';
import { useMemo } from 'react';
import { courseCharts, describeLowData } from '../../../shared/analyses/trials/course-summary.ts';
import { plural } from '../../../shared/common/text/names.ts';
import { settingsIn } from '../../../shared/project/analysis-settings.ts';
import { TIME_COURSE, type CourseSettings } from '../../../shared/results/trials/settings.ts';
import { ChartView } from '../../components/plug-in/ChartView.tsx';
import { changeAnalysis } from '../../components/plug-in/settings-form.tsx';
import { AnalysisState, useAnalysis } from '../../components/plug-in/useAnalysis.tsx';
import { useProject } from '../../state/project.ts';
import { Button } from '../../ui/Button.tsx';
import { Empty, Notice } from '../../ui/Notice.tsx';
import { trialsApi } from './api.ts';
import { CourseFields } from './CourseFields.tsx';

function CourseResults({ settings }: { settings: CourseSettings }) {
  const query = useAnalysis(['course'], () => trialsApi.course.mutate());
  const { course, problems = [] } = query.data ?? {};
  const { pages } = useProject();
  const charts = useMemo(
    () => (course ? courseCharts(course, settings, pages) : []),
    [course, settings, pages],
  );
  return (
    <div className="pane results" tabIndex={0} role="group" aria-label="Curves">
      <AnalysisState query={query} warnings={[...problems, ...(course?.warnings ?? [])]} />
      {course && charts.length === 0 && problems.length === 0 && (
        <Notice kind="info">
          No look falls in this range. Check the onset, the range and the AOIs.
        </Notice>
      )}
      {charts.map((chart) => (
        <ChartView key={chart.title} chart={chart} height={charts.length > 1 ? 300 : 440} />
      ))}
      {course && (
        <p className="hint">
          From {plural(course.trialCount, 'trial')}. Bands are one standard error across
          participants. {settings.min_good_share !== undefined && describeLowData(course, settings)}{' '}
          The export holds these curves as a table and in its report.
        </p>
      )}
    </div>
  );
}

function NoCourse() {
  const action = (
    <Button variant="primary" onClick={() => changeAnalysis(TIME_COURSE, {})}>
      Set up the time course
    </Button>
  );
  return (
    <Empty icon={ChartSpline} title="Looks over time" actions={action}>
      The proportion of looks to each AOI or role, aligned to an onset. It works for scrolling pages
      too, and Peekbank takes its onset and roles from here.
    </Empty>
  );
}

function NoPage() {
  return (
    <Empty icon={ChartSpline} title="No trial is on a page yet">
      Under Trials, make the trials and put them on a plain screen. Then add AOIs.
    </Empty>
  );
}

export function CourseTab() {
  const project = useProject();
  const settings = settingsIn(project, TIME_COURSE);
  const hasPage = project.segments.some(({ pageId }) => pageId !== null);
  if (!settings) return <NoCourse />;
  return (
    <>
      {hasPage ? <CourseResults settings={settings} /> : <NoPage />}
      <div className="panel panel-body">
        <CourseFields settings={settings} />
      </div>
    </>
  );
}
