<script lang="ts">
  import CornerLeftUp from '@lucide/svelte/icons/corner-left-up';
  import FileChartLine from '@lucide/svelte/icons/file-chart-line';
  import Folder from '@lucide/svelte/icons/folder';
  import type { FolderListing } from '../../src-shared/api/http.ts';
  import Dialog from '../components/Dialog.svelte';
  import Loaded from '../components/Loaded.svelte';
  import { valueOf } from '../host/reply.ts';
  import { request } from '../host/server.ts';
  import { load } from '../state/load.svelte.ts';

  const { settle }: { settle: (path: string | null) => void } = $props();

  let folder = $state('');
  const listing = load(
    () => folder,
    async (path) => valueOf(await request<FolderListing>('folder', path ? { path } : {})),
  );
  let typed = $derived(listing.value?.path ?? folder);

  function go(path: string): void {
    if (/\.grove$/i.test(path)) settle(path);
    else folder = path;
  }
</script>

<Dialog
  title="Open a project"
  width="36rem"
  onclose={() => settle(null)}
  onsubmit={() => go(typed.trim())}
>
  <label class="field">
    <span>Folder, or the path of a .grove file</span>
    <input spellcheck="false" bind:value={typed} />
  </label>
  <div class="entries">
    <Loaded from={listing} waiting="Looking…">
      {#snippet children({ parent, entries })}
        <div>
          {#if parent !== null}
            <button type="button" onclick={() => go(parent)}><CornerLeftUp />Up one folder</button>
          {/if}
          {#each entries as { name, path, kind }, index (index)}
            <button
              type="button"
              onclick={() => (kind === 'folder' ? (folder = path) : settle(path))}
            >
              {#if kind === 'folder'}<Folder />{:else}<FileChartLine />{/if}
              <span class="clipped">{name}</span>
            </button>
          {:else}
            <p class="muted">There are no projects or folders here.</p>
          {/each}
        </div>
      {/snippet}
    </Loaded>
  </div>
  {#snippet buttons()}<button class="primary">Open</button>{/snippet}
</Dialog>

<style>
  .entries {
    overflow-y: auto;
    height: 18rem;
    padding: 0.3rem;
    border: 1px solid var(--line);
    border-radius: var(--small-radius);
  }
  .entries button {
    display: flex;
    justify-content: flex-start;
    width: 100%;
    border: 0;
    font-weight: inherit;
  }
  p {
    padding: 0.5rem 0.9rem;
  }
</style>
