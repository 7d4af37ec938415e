import { MediaQuery } from 'svelte/reactivity';

const STORAGE_KEY = 'theme';
const systemIsDark = new MediaQuery('prefers-color-scheme: dark');

let chosen = $state(localStorage.getItem(STORAGE_KEY));

const systemTheme = (): 'light' | 'dark' => (systemIsDark.current ? 'dark' : 'light');

export function themeName(): 'light' | 'dark' {
  return chosen === 'light' || chosen === 'dark' ? chosen : systemTheme();
}

/** Switching back to the system's theme follows the system again. */
export function switchTheme(): void {
  const other = themeName() === 'dark' ? 'light' : 'dark';
  chosen = other === systemTheme() ? 'system' : other;
  localStorage.setItem(STORAGE_KEY, chosen);
}
