// Grey pictures of text, and videos made of them. A box is [left, top, width, height].
import sharp from 'sharp';
import { seededRandom } from './random.js';
import { ffmpeg } from './study.js';

export const PAPER = 250;
const LETTER = { columns: 3, rows: 5, dotPx: 2, advancePx: 8 };

export class Picture {
  constructor(width, height, shade = PAPER) {
    this.width = width;
    this.height = height;
    this.pixels = Buffer.alloc(width * height, shade);
  }

  fill([left, top, width, height], shade) {
    for (let y = top; y < top + height; y++)
      this.pixels.fill(shade, y * this.width + left, y * this.width + left + width);
    return this;
  }

  /** Fills a box with what another picture has from the given corner on. */
  paste([left, top, width, height], source, [fromX, fromY] = [0, 0]) {
    for (let row = 0; row < height; row++) {
      const from = (fromY + row) * source.width + fromX;
      source.pixels.copy(this.pixels, (top + row) * this.width + left, from, from + width);
    }
    return this;
  }

  dim(share) {
    this.pixels.forEach((shade, at) => (this.pixels[at] = shade * share));
    return this;
  }

  /** The mean of a square around each pixel. */
  blur(radiusPx) {
    for (const stride of [1, this.width]) {
      const before = Buffer.from(this.pixels);
      before.forEach((shade, at) => {
        let total = 0;
        for (let by = -radiusPx; by <= radiusPx; by++) total += before[at + by * stride] ?? shade;
        this.pixels[at] = total / (2 * radiusPx + 1);
      });
    }
    return this;
  }

  /** Light letters on a dark ground, as a browser shows selected text. */
  select([left, top, width, height]) {
    for (let y = top; y < top + height; y++) {
      for (let at = y * this.width + left; at < y * this.width + left + width; at++)
        this.pixels[at] = 255 - 0.65 * (this.pixels[at] - 40);
    }
    return this;
  }

  disc(x, y, radiusPx, shade) {
    for (let dy = -radiusPx; dy <= radiusPx; dy++) {
      const halfPx = Math.round(Math.sqrt(radiusPx ** 2 - dy ** 2));
      this.fill([x - halfPx, y + dy, 2 * halfPx + 1, 1], shade);
    }
    return this;
  }

  letter(left, top, ink, random) {
    const { columns, rows, dotPx } = LETTER;
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        if (random() < 0.55)
          this.fill([left + column * dotPx, top + row * dotPx, dotPx, dotPx], ink);
      }
    }
  }

  /** Fills a box with lines of words. Each seed gives another text. */
  write([left, top, width, height], seed, { paper = PAPER, ink = 40 } = {}) {
    const random = seededRandom(seed);
    const between = (min, max) => Math.floor(min + random() * (max - min));
    this.fill([left, top, width, height], paper);
    for (let y = top + 10; y < top + height - 16; y += between(18, 28)) {
      const end = left + width - between(16, 16 + width / 5);
      for (let x = left + 10; x < end; x += LETTER.advancePx) {
        for (let letters = between(2, 9); letters > 0 && x < end; letters--) {
          this.letter(x, y, ink, random);
          x += LETTER.advancePx;
        }
      }
    }
    return this;
  }

  /** Writes the first rows as a PNG. */
  save(file, height = this.height) {
    const raw = { width: this.width, height, channels: 1 };
    const rows = this.pixels.subarray(0, this.width * height);
    return sharp(rows, { raw }).toColourspace('srgb').png().toFile(file);
  }
}

export function writeFrames(file, frames, frameMs) {
  const [{ width, height }] = frames;
  const input = ['-f', 'rawvideo', '-pix_fmt', 'gray', '-s', `${width}x${height}`];
  const h264 = ['-c:v', 'libx264', '-preset', 'veryfast', '-crf', '20', '-pix_fmt', 'yuv420p'];
  ffmpeg(
    [...input, '-r', String(1000 / frameMs), '-i', '-', ...h264, file],
    Buffer.concat(frames.map(({ pixels }) => pixels)),
  );
}
