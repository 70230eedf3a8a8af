import { boxHeight, boxWidth, type Box } from '../../../../shared/common/math/boxes.ts';
import type { Size } from '../../../../shared/common/math/geometry.ts';
import { pageSize } from '../../../../shared/project/lookup.ts';
import type { Page } from '../../../../shared/project/model.ts';
import { Tiles } from '../../../components/page-view/tiles.tsx';

const AROUND_PX = 14;

/** A box of a page with a little of its surroundings, fitted into a size. */
export function Crop({ page, box, size }: { page: Page; box: Box; size: Size }) {
  const [width, height] = [boxWidth(box), boxHeight(box)];
  const zoom = Math.min(
    1,
    size.width / (width + 2 * AROUND_PX),
    size.height / (height + 2 * AROUND_PX),
  );
  const [left, top] = [(size.width - width * zoom) / 2, (size.height - height * zoom) / 2];
  const whole = pageSize(page);
  const sheet = {
    left: left - box.left * zoom,
    top: top - box.top * zoom,
    width: whole.width * zoom,
    height: whole.height * zoom,
  };
  return (
    <span className="crop" style={size}>
      <span className="crop-page" style={sheet}>
        <Tiles
          page={page}
          zoom={zoom}
          top={box.top - top / zoom}
          bottom={box.bottom + top / zoom}
        />
      </span>
      <span
        className="crop-box"
        style={{ left, top, width: width * zoom, height: height * zoom }}
      />
    </span>
  );
}
