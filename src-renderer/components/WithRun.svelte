<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { RunSummary } from '../../src-shared/api/project.ts';
  import { openRun, runKey, type OpenRun } from '../state/answers.ts';
  import { load } from '../state/load.svelte.ts';
  import Loaded from './Loaded.svelte';

  const { summary, children: content }: { summary: RunSummary; children: Snippet<[OpenRun]> } =
    $props();

  const opened = load(
    () => runKey(summary),
    () => openRun(summary),
  );
</script>

<Loaded from={opened} waiting="Opening the run…">
  {#snippet children(run)}
    {#key run}{@render content(run)}{/key}
  {/snippet}
</Loaded>
