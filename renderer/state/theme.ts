import { create } from 'zustand';

/** Canvases read their colours from the theme, and redraw when this changes. */
export const useTheme = create<string>(() => '');
