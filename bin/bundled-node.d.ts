export const NO_BUNDLED_NODE: string;
export function bundledNode(): string | undefined;
