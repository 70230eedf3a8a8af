// Finds the elements of a page from its pixels alone. See docs/methods.md.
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

/** Text on a photo needs more evidence than text on a plain background. */
type Surface = 'onBackground' | 'onPicture';

const MIN_LETTERS_ON_PICTURE = 6;
/** In smaller text, letters may touch and cannot be counted. */
const MAX_SMALL_PRINT_PX = 30;
const MIN_BACKGROUND_SHARE = 0.5;
const MIN_PICTURE_PX = 48;
/** A taller band is the page's background, not an element. */
const MAX_BAND_PX = 1000;
/** In heights of its label. */
const MAX_BUTTON_HEIGHT = 6;
const MAX_CAPTION_GAP_PX = 32;

function element(kind: PageElement['kind'], { left, top, right, bottom }: Box): PageElement {
  return { kind, left, top, right, bottom };
}

function isText(paragraph: Paragraph, surface: Surface): boolean {
  const { hasStrokes, letterCount, lineCount } = paragraph;
  if (letterCount >= MIN_LETTERS_ON_PICTURE) return true;
  const mayRunTogether = boxHeight(paragraph) / lineCount <= MAX_SMALL_PRINT_PX;
  return surface === 'onBackground' && hasStrokes && (mayRunTogether || letterCount >= 2);
}

function holdsText(contents: Contents, surface: Surface): boolean {
  return (
    contents.paragraphs.some((paragraph) => isText(paragraph, surface)) ||
    contents.children.some((child) => holdsText(child, surface))
  );
}

function isButton({ border, children, paragraphs }: Contents): boolean {
  if (border.role !== 'whole' || children.length > 0 || paragraphs.length !== 1) return false;
  const label = paragraphs[0]!;
  return label.lineCount === 1 && boxHeight(border) <= MAX_BUTTON_HEIGHT * boxHeight(label);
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

/** Decides which boxes and marks are elements, and which are only details of a picture. */
class ElementClassifier {
  private readonly image: RgbImage;
  private readonly pageBackground: Background;

  constructor(image: RgbImage, page: Box) {
    this.image = image;
    this.pageBackground = backgroundOf(image, page, [])!;
  }

  /** The elements on a plain background. */
  within({ children, paragraphs, drawings }: Contents): PageElement[] {
    const isApart = (box: Box) => !drawings.some((drawing) => liesIn(box, drawing));
    const texts = paragraphs.filter((text) => isApart(text) || isText(text, 'onPicture'));
    const borderedBoxes = children.filter(
      (child) => isApart(child.border) || this.holdsWriting(child),
    );
    const pictures = borderedBoxes
      .filter((child) => this.isPicture(child))
      .map(({ border }) => border);
    return [
      ...borderedBoxes.flatMap((child) => this.elementsOf(child)),
      ...texts.map((text) => element('text', text)),
      ...drawings.map((drawing) => element('picture', drawing)),
      ...[...pictures, ...drawings].flatMap((picture) => withCaption(picture, texts)),
    ];
  }

  private elementsOf(contents: Contents): PageElement[] {
    const { border } = contents;
    if (isButton(contents) && holdsText(contents, 'onBackground')) return [element('box', border)];
    if (this.isPicture(contents)) return [element('picture', border), ...this.onPicture(contents)];
    const inner = this.within(contents);
    return this.standsOut(contents, inner) ? [element('box', border), ...inner] : inner;
  }

  /** On a picture, only clear text counts, and the buttons and cards that hold it. */
  private onPicture({ children, paragraphs }: Contents): PageElement[] {
    const texts = paragraphs.filter((paragraph) => isText(paragraph, 'onPicture'));
    const labelled = children.filter((child) => this.holdsWriting(child));
    return [
      ...texts.map((text) => element('text', text)),
      ...labelled.flatMap((child) => this.elementsOf(child)),
    ];
  }

  private backgroundIn({ border, children }: Contents): Background | undefined {
    const holes = children.map((child) => child.border);
    return backgroundOf(this.image, border, holes);
  }

  private isPhoto(contents: Contents): boolean {
    const { border } = contents;
    if (Math.min(boxWidth(border), boxHeight(border)) < MIN_PICTURE_PX) return false;
    return (this.backgroundIn(contents)?.share ?? 1) < MIN_BACKGROUND_SHARE;
  }

  /** A photo, or a bordered box with shapes in it and no text. */
  private isPicture(contents: Contents): boolean {
    if (this.isPhoto(contents)) return true;
    const { border, children, paragraphs, drawings } = contents;
    if (border.role === 'band' || children.length + paragraphs.length + drawings.length === 0)
      return false;
    // A horizon cuts a picture into sections, while a gallery has photos side by side.
    const photos = children.filter(
      (child) => child.border.role !== 'section' && this.isPhoto(child),
    );
    return photos.length < 2 && !this.holdsWriting(contents);
  }

  private holdsWriting(contents: Contents): boolean {
    if (this.isPhoto(contents)) return holdsText(contents, 'onPicture');
    return (
      contents.paragraphs.some((paragraph) => isText(paragraph, 'onBackground')) ||
      contents.children.some((child) => this.holdsWriting(child))
    );
  }

  /**
   * A click on a card's blank area selects the card. One on the page's background selects nothing.
   */
  private standsOut(contents: Contents, inner: PageElement[]): boolean {
    const { border } = contents;
    if (border.role === 'whole') return true;
    if (border.role === 'section' || inner.length === 0) return false;
    if (border.role === 'cell') return true;
    if (boxHeight(border) > MAX_BAND_PX && boxWidth(border) > this.image.width / 3) return false;
    const background = this.backgroundIn(contents);
    if (!background) return false;
    return colourDistance(this.image.pixels, background.offset, this.pageBackground.offset) > 2;
  }
}

/** The pictures, cards, buttons and paragraphs of an image at about one pixel per screen pixel. */
export function findElements(image: RgbImage): PageElement[] {
  const page = findContents(findEdges(image));
  return new ElementClassifier(image, page.border).within(page);
}
