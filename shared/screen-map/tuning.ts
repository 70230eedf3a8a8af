// The thresholds of video tracking. `npm run bench -- sweeping` changes them one by one.
// Prices and support are counted in tiles: a tile of text that matches is worth about 1.

export const TUNING = {
  /** How much of a whole: of the scores of a match, of a box, of a line, or of the frames. */
  shares: {
    /** Compression and the pointer can spoil this much. */
    noiseShare: 0.15,
    /** A part that is too small to speak for the whole, such as a header in a frame. */
    smallShare: 0.2,
    /** Clearly more than half. */
    fairShare: 0.6,
    mostShare: 0.7,
    nearlyAllShare: 0.8,
    /** As good as the whole. */
    fullShare: 0.9,
  },

  /** Differences in grey, from 0 to 255. */
  greys: {
    /** Up to this, two greys are the same. */
    sameGrey: 2,
    /** The smallest step that is an edge on the screen. Compression changes a mean by less. */
    edgeGrey: 4,
    /** A difference that can just be seen in a video. */
    faintGrey: 6,
    /** A cell that differs by this much shows something else. */
    changedGrey: 12,
    /** From this on, a larger difference says no more. */
    otherGrey: 30,
  },

  /** Sizes on the screen. */
  sizes: {
    /** Positions that differ by less are the same. A scaled video is a little off. */
    samePlacePx: 3,
    /** The sides of a part are found to within this distance. */
    outlineErrorPx: 32,
    /** A scrollbar, which the page image lacks, is narrower. */
    scrollbarPx: 24,
    /** The height of a line of text, with its spacing. */
    lineRows: 24,
    /** The blank space around the content of a part is at most this wide. */
    paddingPx: 48,
    /** A pointer, a button or a gaze dot is at most this large, and changes this many tiles. */
    maxDotPx: 120,
    pointerTiles: 8,
    /** A bar across the view is at most this high. */
    maxBarRows: 200,
    /** Of the view. The content of a sidebar is narrower than this, and higher. */
    sidebarShare: 1 / 3,
  },

  /** How long things take on the screen. */
  times: {
    /** A picture that has stood this long is sharp, and gets the thorough search. */
    settledMs: 120,
    /** So does a picture that never rests, at this interval. */
    thoroughEveryMs: 500,
    /** A fade, a section that opens or a picture that loads takes less time. */
    transitionMs: 500,
    /** An overlay or another screen that is gone sooner is a fade or a half-drawn frame. */
    minShownMs: 250,
    /** A shorter visit, or a shorter time between two visits, is only a page that is loading. */
    minVisitMs: 150,
    /** A longer pause is no more evidence. */
    longestCountedMs: 1000,
    /** Starting ffmpeg and seeking take about as long as reading this much video. */
    minSkippedMs: 5000,
  },

  /** Comparing tiles, and proposing offsets. */
  matching: {
    /** Scores 0. Other text correlates by 0.1, the same by 0.6 in a poor video and 0.95 in a good. */
    neutralCorrelation: 0.45,
    /** The sum of squared detail at which a tile weighs 0.5. Text has far more, a line far less. */
    halfWeightEnergy: 1800,
    /** A tile with this weight has detail. One with this score matches. */
    detailFrom: 0.25,
    /** A tile with less weight, and a cell with less detail, gives no keypoint. */
    minKeypointWeight: 0.02,
    minKeypointDetail: 6,
    /** How many keypoints vote for offsets. */
    keypointCount: 180,
    /** How many of the offsets with the most votes are scored. */
    candidateCount: 12,
    /** Less support can be chance. */
    minSupport: 5,
    /** The support of about one line of text. */
    lineSupport: 15,
    /** The weight of weak evidence, such as tiles that stood still, which may be a header. */
    lesserWeight: 0.2,
    /** The blur of a sharp image, as a standard deviation in its own rows. */
    sharpSigmaRows: 0.4,
  },

  /** Finding the parts that have another offset than the main content. */
  parts: {
    /** What a part must gain if the frame before had its offset, or fixed parts usually have. */
    expectedPrice: 1.2,
    /** What any other part must gain. One offset out of thousands can fit a few words by chance. */
    newPrice: 3,
    /** The price rises by 1 for each such distance from the offsets in use, up to a limit. */
    rowsPerPrice: 100,
    maxDistancePrice: 25,
    /** The price of each tile, so that blank tiles do not widen a part. */
    tilePrice: 0.002,
    /** A tile is explained if its score is this share of its weight. */
    explainedShare: 0.4,
    /** Scores that differ by less are a tie. */
    tieScore: 0.5,
    /** The most parts of one frame. */
    maxParts: 24,
  },

  /** Finding a part's sides. Gains are in greys of mismatch, summed over the lines that it takes in. */
  borders: {
    /** What a side gains on an edge, and on a strong edge. */
    edgeGain: 6,
    strongEdgeGain: 24,
    /** What a see-through bar gains from a line whose detail it hides. */
    hiddenGain: 6,
    /** The search for a side ends once this much has spoken against going on. */
    patience: 300,
    /** The price of each pixel of blank space, for a part that does not take its margins along. */
    blankPrice: 0.15,
    /** The price of each grey of mismatch, where the part shows something else than the image. */
    unexplainedPrice: 0.6,
    /** How many cells along a line, or tiles of a frame, are looked at. */
    sampleCount: 64,
  },

  /** Finding what is not in the page image. */
  misfits: {
    /** A tile that agrees or differs by less says nothing. */
    minTileMisfit: 0.2,
    /** The price of each tile. A tight box keeps two overlays apart. Sparse text needs a loose one. */
    tightTilePrice: 0.3,
    looseTilePrice: 0.06,
    /** A box that differs by less is a counter or noise. */
    minMisfit: 4,
    /** Text on a page has one grey in this share of its box. A photo has not. */
    backgroundShare: 0.35,
  },

  /** Finding what keeps its place while the page scrolls. */
  fixed: {
    /** A smaller move tells nothing. */
    minMoveRows: 6,
    /** A part is not fixed before it has stayed through this much scrolling. */
    minStayedRows: 100,
    /** How many of a page's fixed parts are remembered. */
    rememberedParts: 6,
  },

  /** Which page a frame shows, and at which offset. */
  deciding: {
    /** Another offset becomes the main one if it has this many times the support. */
    takeover: 1.5,
    /** With more pages, not every frame is searched for in every way on all of them. */
    fewPages: 3,
    /** A frame is clear if this share of its scores speaks for the page. */
    clearShare: 0.75,
    /** A frame or a box with less detail is blank. */
    minContent: 3,
    /** Places whose support differs by less are rivals. A change of page costs as much. */
    rivalWithin: 4,
    /** On a path through such places, a move by one screen costs 1, and turning back costs this. */
    turnPrice: 1,
    /** The best path must lead by the first margin to be used, and by the second to be sure. */
    minPathMargin: 0.15,
    surePathMargin: 2,
    /** A recorder that misses a screen refresh repeats a frame in the middle of a move. */
    maxFramesInOneMove: 2,
  },

  /** Finding the viewport without a calibration. */
  viewport: {
    /** A row has moved if this many of its cells changed as the page image predicts. */
    minMovingCells: 8,
    /** Scaling blurs a line of text over about this many rows. */
    blurredRows: 10,
    /** Greys by which a row of the video may differ from the page and still be that row. */
    sameRowWithin: 9,
    /** After the first number of moves the estimate is likely, and after the second it is final. */
    manyMoves: 20,
    enoughMoves: 200,
  },

  /** Finding a page image's scale and its left edge. */
  placing: {
    /** Frames and pages are averaged down to this many columns, which forgives small errors. */
    coarseColumns: 64,
    /** The left edges that are tried are this many of those columns apart. */
    stepColumns: 0.8,
    /** It is not known yet whether the frame or the page image is sharper, so both are blurred. */
    coarseBlurRows: 1.2,
    /** Fixed parts, pop-ups and moved content can reduce a true match to this share of a frame. */
    minMatchShare: 0.3,
    /** A page image lacks the scrollbar, which takes up to this share of the viewport. */
    scrollbarShare: 0.025,
    /** An image at the screen's scale may be wider than the viewport by this factor. */
    widestSpan: 1.012,
  },

  /** The offset between two frames. */
  betweenFrames: {
    /** Captures are not evenly spaced. A longer gap means that still frames were dropped. */
    maxGapPeriods: 1.5,
    /** A recorder that captures 8 frames a second and stores 30 repeats each frame for this long. */
    maxRepeatMs: 140,
    /** A busy recorder can drop frames for this long, although the page moves. */
    maxStallMs: 500,
    /** Midway between two frames, the curve may be off by this share of the change in speed. */
    errorPerSpeedChange: 1 / 8,
  },

  /** Reading the scrollbar's thumb. */
  scrollbar: {
    /** A thumb is at least this long, and differs from its track by this many greys. */
    minThumbRows: 14,
    minThumbContrast: 16,
    /** At the top and the end of a page, the thumb is next to an arrow button. */
    arrowRows: 28,
    /** Round corners and compression blur an end of the thumb over this many rows each way. */
    thumbBlurRows: 4,
    /** A line from thumb to offset needs this much travel, and may miss a thumb by this much. */
    minTravelRows: 8,
    maxResidualRows: 1.5,
  },

  /** Finding the clock shift from bursts of scrolling, and checking it. */
  clock: {
    /** A pause this long starts a new burst of scrolling. */
    burstGapMs: 250,
    /** How much the delay between an input and its effect varies, on top of the frame period. */
    jitterMs: 35,
    /** A shift from the video is right to within this time. */
    shiftToleranceMs: 80,
    /** A shift needs this many matching bursts, and this score. */
    minBursts: 2,
    minShiftScore: 7,
    /** How many bursts, spread over the recording, are tried as a start. */
    triedBursts: 60,
    /** The significance level: how often an unrelated log may match as well. */
    maxChance: 0.01,
    /** Bursts of one wheel agree in their pixels per notch to within this share. */
    sameNotchShare: 0.03,
    /** Fewer bursts can match, or fail to match, by chance. */
    minComparedBursts: 5,
    /** If a smaller share of the bursts match, the gaze file does not fit the video. */
    minMatchedShare: 0.4,
    /** One clock runs at most this many times as fast as the other. */
    maxSpeedRatio: 2.5,
  },

  /** Finding the clock shift from the pointer, a gaze dot or clicks. */
  blobs: {
    /** The size of a large gaze dot that has moved a little, and how many blobs a frame can have. */
    maxBlobPx: 192,
    maxBlobsAtOnce: 6,
    /** A blob's centre is only exact to one tile, and a pointer's tip is not its centre. */
    sameBlobPx: 40,
    /** A shorter stay at one place is no stop. */
    minStopMs: 100,
    /** How many moments, spread over the recording, are compared. */
    triedMoments: 2000,
    /** A shift needs this many matches, and this many times those of any other. */
    minMatches: 6,
    leadOverRival: 2,
    /** From clicks alone, it needs this many. */
    minClicks: 4,
    /** Shifts that are closer together are the same answer. */
    sameShiftMs: 400,
  },

  /** Finding the screen in a video that has bars or several monitors. */
  screen: {
    /** A bar can be as light as a dark theme. The fill around a monitor is darker. */
    lightestBar: 40,
    lightestFill: 24,
    /** Compression can change a single pixel by this many greys. */
    pixelNoise: 48,
    /** The pointer can be inside a bar. */
    maxBrightShare: 0.01,
    /** How many pixels of a line are looked at. */
    samplesPerLine: 240,
    /** A black band this thick cannot be the edge of a dark theme. */
    thickBarPx: 16,
    /** Recorders round a scaled picture to even sizes. */
    roundingPx: 2,
    /** An empty task bar, or a black desktop below the window, takes up to this share of a screen. */
    blackBottomShare: 0.08,
    /** A border is clear if it is visible along this share of its length. */
    clearBorderShare: 0.5,
    /** How many seams between monitors are tried. */
    triedSeams: 12,
    /** The choice is unsure if another candidate's borders are less clear by less than this. */
    outlineMargin: 0.25,
  },

  /** Finding what the recorder drew in. A block is 8 × 8 pixels. */
  drawnIn: {
    /** The screen is looked at once in this time. */
    lookEveryMs: 250,
    /** A timer changes within one period, and so does a person who sits still. */
    livePeriodMs: 3000,
    minPeriods: 3,
    /** How many frames, spread over the video, are compared. */
    keptFrames: 48,
    /** The pieces of one box, such as the digits of a timer, are at most this many blocks apart. */
    reachBlocks: 2,
    /** A box has at least this many blocks, which fill this share of it. */
    minBlocks: 8,
    minFilledShare: 0.55,
    /** If more of the viewport lasts beside the boxes, the first screen belongs to the same site. */
    maxSiteShare: 0.005,
    /** Of the viewport's width, and of its height. A site's bar or column is longer. */
    maxSideShare: 0.6,
    /** A box runs over the browser's bars if this many columns change on both sides of the border. */
    minCrossingBlocks: 4,
  },
};
