import { innerWidth } from 'svelte/reactivity/window';

/** The root font size in pixels, which follows the window's width. */
export function rem(): number {
  void innerWidth.current;
  return parseFloat(getComputedStyle(document.documentElement).fontSize);
}
