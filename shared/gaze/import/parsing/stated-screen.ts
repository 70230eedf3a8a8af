import type { Size } from '../../../common/math/geometry.ts';

/** The two numbers that follow a label, as in "display resolution: 1920x1080". */
export function statedScreen(text: string, label: string): Size | undefined {
  const match = new RegExp(`${label.replaceAll(' ', '\\s')}\\W*(\\d+)[\\s,;x×]+(\\d+)`, 'i').exec(
    text,
  );
  const [width = 0, height = 0] = match?.slice(1).map(Number) ?? [];
  return width > 0 && height > 0 ? { width, height } : undefined;
}
