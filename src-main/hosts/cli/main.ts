import { runProgram } from './program.ts';

// A reader that has seen enough, such as `head`, closes the pipe.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') console.error(`Error: the output was not written. ${error.message}`);
  process.exit(error.code === 'EPIPE' ? 0 : 1);
});
// A fit goes on even if nobody reads its progress.
process.stderr.on('error', () => undefined);

process.exitCode = await runProgram(process.argv.slice(2));
