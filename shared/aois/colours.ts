/** The Okabe–Ito colours come first, for colour-blind readers. Project format 5 fixes the order. */
export const AOI_COLOURS = [
  '#0072b2',
  '#d55e00',
  '#009e73',
  '#cc79a7',
  '#e69f00',
  '#56b4e9',
  '#7a5195',
  '#6b6b00',
  '#b2182b',
  '#1b3a6b',
  '#8c564b',
  '#7cb518',
];

/** Those without a colour get the least used ones, in order. The others keep theirs. */
export function withColours<Item extends { colour?: string }>(
  aois: readonly Item[],
): (Item & { colour: string })[] {
  const uses = new Map(AOI_COLOURS.map((colour) => [colour, 0]));
  const count = (colour: string) => {
    if (uses.has(colour)) uses.set(colour, uses.get(colour)! + 1);
    return colour;
  };
  for (const { colour } of aois) if (colour) count(colour);
  const leastUsed = () => [...uses].reduce((best, each) => (each[1] < best[1] ? each : best))[0];
  return aois.map((aoi) => ({ ...aoi, colour: aoi.colour ?? count(leastUsed()) }));
}
