import { access, mkdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import type { ApiResults } from '../src-shared/api/contract.ts';
import { writeAtomically } from './export/write-atomically.ts';

type RecentProject = ApiResults['appInfo']['recent'][number];

const MOST_KEPT = 10;
const listSchema = z.array(z.object({ path: z.string(), name: z.string(), openedAt: z.string() }));
const listPath = (dataFolder: string): string => join(dataFolder, 'recent.json');

async function readList(dataFolder: string): Promise<RecentProject[]> {
  try {
    return listSchema.parse(JSON.parse(await readFile(listPath(dataFolder), 'utf8')));
  } catch {
    return [];
  }
}

/** Newest first. One on a drive that is not connected is hidden, but not forgotten. */
export async function recentProjects(dataFolder: string): Promise<RecentProject[]> {
  const list = await readList(dataFolder);
  const found = await Promise.allSettled(list.map(({ path }) => access(path)));
  return list.filter((_, index) => found[index].status === 'fulfilled');
}

export async function rememberProject(
  dataFolder: string,
  path: string,
  name: string,
): Promise<void> {
  const others = (await readList(dataFolder)).filter((project) => project.path !== path);
  const list = [{ path, name, openedAt: new Date().toISOString() }, ...others].slice(0, MOST_KEPT);
  await mkdir(dataFolder, { recursive: true });
  await writeAtomically(listPath(dataFolder), JSON.stringify(list, null, 2));
}
