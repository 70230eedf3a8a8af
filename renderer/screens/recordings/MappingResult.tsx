import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { Point, Size } from '../../../shared/common/math/geometry.ts';
import { clamp } from '../../../shared/common/math/statistics.ts';
import { plural } from '../../../shared/common/text/names.ts';
import type { ReadOptions } from '../../../shared/gaze/import/read-gaze-file.ts';
import { api } from '../../state/api.ts';
import { Notice, Warnings } from '../../ui/Notice.tsx';
import { describeSummary } from './labels.tsx';

/** The margin around the screen as a share of its size, so that off-screen gaze shows too. */
const MARGIN = 0.15;

function GazeOnScreen({ screen, points }: { screen: Size; points: Point[] }) {
  const { width, height } = screen;
  const [left, top] = [-width * MARGIN, -height * MARGIN];
  const isOff = ({ x, y }: Point) => x < 0 || y < 0 || x > width || y > height;
  const dots = (chosen: Point[]) =>
    chosen
      .map(({ x, y }) => `M${clamp(x, left, width - left)} ${clamp(y, top, height - top)}h0`)
      .join('');
  const off = points.filter(isOff);
  return (
    <svg
      className="gaze-on-screen"
      viewBox={`${left} ${top} ${width - 2 * left} ${height - 2 * top}`}
      role="img"
      aria-label={`Of ${plural(points.length, 'gaze point')}, ${points.length - off.length} are on the screen`}
    >
      <rect width={width} height={height} />
      <path d={dots(points.filter((point) => !isOff(point)))} />
      <path className="is-off" d={dots(off)} />
    </svg>
  );
}

interface ResultProps {
  file: string;
  /** Undefined while the mapping is not complete. */
  readOptions: ReadOptions | undefined;
  screen: Size | undefined;
}

/** The file as the mapping reads it. */
export function MappingResult({ file, readOptions, screen }: ResultProps) {
  const request = { file, readOptions: readOptions ?? {}, screen };
  const { data, error, isFetching } = useQuery({
    queryKey: ['reading', request],
    queryFn: () => api.files.tryReading.query(request),
    enabled: readOptions !== undefined,
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  if (!readOptions) return <p className="hint">The gaze shows here once its columns are chosen.</p>;
  if (error)
    return (
      <Notice kind="error">
        {error.message.replace(`${file}: `, 'Cannot be read with these settings: ')}
      </Notice>
    );
  if (!data) return <Notice kind="busy">Reading…</Notice>;
  const { width, height } = data.screen;
  return (
    <div className="stack tight" aria-busy={isFetching}>
      <GazeOnScreen screen={data.screen} points={data.points} />
      <p className="hint" role="status">
        {data.participants > 1 && `First of ${data.participants} participants: `}
        {describeSummary(data, 1)}. On {data.isScreenAssumed ? 'an assumed' : 'a'} screen of {width}{' '}
        × {height}.
      </p>
      {data.impossible.length > 0 && (
        <Notice kind="error">This result cannot be true. {data.impossible[0]}</Notice>
      )}
      <Warnings warnings={data.summary.warnings.filter((text) => text !== data.impossible[0])} />
    </div>
  );
}
