<script lang="ts">
  import type { RunSummary } from '../../src-shared/api/project.ts';
  import { hasTruth, truthWanted } from './truth.ts';

  const { run }: { run: RunSummary } = $props();
</script>

{#if hasTruth(run)}
  <label class="check small">
    <input type="checkbox" bind:checked={truthWanted.value} />Show the true spectrum
  </label>
{/if}
