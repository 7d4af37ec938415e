import type { Locator, Page } from '@playwright/test';

/** One launch of the app, with what differs between a browser and Electron. */
export interface Host {
  page: Page;
  /** Presses a button that asks for files, and answers with these. */
  choose(button: Locator, paths: string[]): Promise<void>;
  /** Presses a button that saves a file, and gives the file's path once it is written. */
  save(button: Locator): Promise<string>;
  createProject(name: string): Promise<void>;
  quit(): Promise<void>;
}
