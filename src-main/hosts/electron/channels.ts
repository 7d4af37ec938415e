/** Every IPC channel between the preload and the main process. */
export const channels = {
  call: 'grove:call',
  pick: 'grove:pick',
  pickSavePath: 'grove:pick-save-path',
  event: 'grove:event',
  menu: 'grove:menu',
} as const;
