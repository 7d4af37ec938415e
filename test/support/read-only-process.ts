/*
 * Opens a project that may not be written, and prints what it could and could not do. Root may write
 * anything, so it becomes nobody first, once a look at the same project has loaded all its code.
 */
import { startApp } from './app.ts';

const [folder, path] = process.argv.slice(2);
const app = startApp(folder, () => undefined, { threads: 1 });
const contrasts = () => app.ask(1)({ kind: 'contrasts' });

await app.batch.open(path, { readOnly: true });
await contrasts();
await app.api.closeProject({});
if (process.getuid() === 0) process.setuid(65534);

const { readOnly } = await app.api.openProject({ path });
const refusals = [
  await app.call('startRun', {}),
  await app.call('renameRun', { runId: 1, name: 'Mine' }),
  await app.call('createProject', { name: 'New', path: `${path}.new` }),
];
console.log(JSON.stringify({ readOnly, contrasts: await contrasts(), refusals }));
await app.close();
