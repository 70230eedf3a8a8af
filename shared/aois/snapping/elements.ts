// Tells from pixels alone what a person would call one thing on a page. See docs/methods.md.
import { boxAround, boxHeight, boxWidth, type Box } from '../../common/math/boxes.ts';
import type { RgbImage } from '../../screen-map/calibration/find-viewport.ts';
import { backgroundOf, type Background } from './background-colour.ts';
import { findContents, liesIn, type Contents } from './contents.ts';
import { colourDistance, findEdges } from './edges.ts';
import type { Paragraph } from './paragraphs.ts';

export interface PageElement extends Box {
  /** A `group` is a picture with the text under it, where no card holds the two. */
  kind: 'text' | 'picture' | 'box' | 'group';
}

/** It takes more to believe in text among the specks of a photo than on plain ground. */
type Place = 'onGround' | 'onPicture';

const MIN_LETTERS_ON_PICTURE = 6;
/** Larger letters stand apart, and can be counted. */
const MAX_SMALL_PRINT_PX = 30;
const MIN_GROUND_SHARE = 0.5;
const MIN_PICTURE_PX = 48;
/** A higher band is the page's ground and nothing that lies on it. */
const MAX_BAND_PX = 1000;
/** In heights of its label. */
const MAX_BUTTON_HEIGHT = 6;
const MAX_CAPTION_GAP_PX = 32;

function element(kind: PageElement['kind'], { left, top, right, bottom }: Box): PageElement {
  return { kind, left, top, right, bottom };
}

function isText(paragraph: Paragraph, place: Place): boolean {
  const { hasStrokes, letterCount, lineCount } = paragraph;
  if (letterCount >= MIN_LETTERS_ON_PICTURE) return true;
  const mayRunTogether = boxHeight(paragraph) / lineCount <= MAX_SMALL_PRINT_PX;
  return place === 'onGround' && hasStrokes && (mayRunTogether || letterCount >= 2);
}

function holdsText(contents: Contents, place: Place): boolean {
  return (
    contents.paragraphs.some((paragraph) => isText(paragraph, place)) ||
    contents.children.some((child) => holdsText(child, place))
  );
}

function isButton({ frame, children, paragraphs }: Contents): boolean {
  if (frame.role !== 'whole' || children.length > 0 || paragraphs.length !== 1) return false;
  const label = paragraphs[0]!;
  return label.lineCount === 1 && boxHeight(frame) <= MAX_BUTTON_HEIGHT * boxHeight(label);
}

function withCaption(picture: Box, paragraphs: Paragraph[]): PageElement[] {
  const column = { ...picture, top: picture.bottom, bottom: picture.bottom + boxHeight(picture) };
  let group = picture;
  for (const paragraph of paragraphs.toSorted((a, b) => a.top - b.top)) {
    if (liesIn(paragraph, column) && paragraph.top - group.bottom <= MAX_CAPTION_GAP_PX)
      group = boxAround([group, paragraph]);
  }
  return group === picture ? [] : [element('group', group)];
}

/** Decides which frames and marks count, and which are only details of a picture. */
class Judge {
  private readonly image: RgbImage;
  private readonly pageGround: Background;

  constructor(image: RgbImage, page: Box) {
    this.image = image;
    this.pageGround = backgroundOf(image, page, [])!;
  }

  /** What lies on plain ground. */
  within({ children, paragraphs, drawings }: Contents): PageElement[] {
    const isApart = (box: Box) => !drawings.some((drawing) => liesIn(box, drawing));
    const texts = paragraphs.filter((text) => isApart(text) || isText(text, 'onPicture'));
    const frames = children.filter((child) => isApart(child.frame) || this.holdsWriting(child));
    const pictures = frames.filter((child) => this.isPicture(child)).map(({ frame }) => frame);
    return [
      ...frames.flatMap((child) => this.elementsOf(child)),
      ...texts.map((text) => element('text', text)),
      ...drawings.map((drawing) => element('picture', drawing)),
      ...[...pictures, ...drawings].flatMap((picture) => withCaption(picture, texts)),
    ];
  }

  private elementsOf(contents: Contents): PageElement[] {
    const { frame } = contents;
    if (isButton(contents) && holdsText(contents, 'onGround')) return [element('box', frame)];
    if (this.isPicture(contents)) return [element('picture', frame), ...this.onPicture(contents)];
    const inner = this.within(contents);
    return this.standsOut(contents, inner) ? [element('box', frame), ...inner] : inner;
  }

  /** Only plain writing, and the buttons and cards that hold it. */
  private onPicture({ children, paragraphs }: Contents): PageElement[] {
    const texts = paragraphs.filter((paragraph) => isText(paragraph, 'onPicture'));
    const labelled = children.filter((child) => this.holdsWriting(child));
    return [
      ...texts.map((text) => element('text', text)),
      ...labelled.flatMap((child) => this.elementsOf(child)),
    ];
  }

  private groundIn({ frame, children }: Contents): Background | undefined {
    const holes = children.map((child) => child.frame);
    return backgroundOf(this.image, frame, holes);
  }

  private isPhoto(contents: Contents): boolean {
    const { frame } = contents;
    if (Math.min(boxWidth(frame), boxHeight(frame)) < MIN_PICTURE_PX) return false;
    return (this.groundIn(contents)?.share ?? 1) < MIN_GROUND_SHARE;
  }

  /** A photo, or a frame with shapes in it and no writing. */
  private isPicture(contents: Contents): boolean {
    if (this.isPhoto(contents)) return true;
    const { frame, children, paragraphs, drawings } = contents;
    if (frame.role === 'band' || children.length + paragraphs.length + drawings.length === 0)
      return false;
    // A horizon cuts a picture into sections, while a gallery has photos side by side.
    const photos = children.filter(
      (child) => child.frame.role !== 'section' && this.isPhoto(child),
    );
    return photos.length < 2 && !this.holdsWriting(contents);
  }

  private holdsWriting(contents: Contents): boolean {
    if (this.isPhoto(contents)) return holdsText(contents, 'onPicture');
    return (
      contents.paragraphs.some((paragraph) => isText(paragraph, 'onGround')) ||
      contents.children.some((child) => this.holdsWriting(child))
    );
  }

  /** A click on the blank part of a card means the card, and one on the page's own ground nothing. */
  private standsOut(contents: Contents, inner: PageElement[]): boolean {
    const { frame } = contents;
    if (frame.role === 'whole') return true;
    if (frame.role === 'section' || inner.length === 0) return false;
    if (frame.role === 'cell') return true;
    if (boxHeight(frame) > MAX_BAND_PX && boxWidth(frame) > this.image.width / 3) return false;
    const ground = this.groundIn(contents);
    if (!ground) return false;
    return colourDistance(this.image.pixels, ground.offset, this.pageGround.offset) > 2;
  }
}

/** The pictures, cards, buttons and paragraphs of an image at about one pixel per screen pixel. */
export function findElements(image: RgbImage): PageElement[] {
  const page = findContents(findEdges(image));
  return new Judge(image, page.frame).within(page);
}
