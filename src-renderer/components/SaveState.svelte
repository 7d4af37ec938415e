<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Spinner from './Spinner.svelte';

  const { saving }: { saving: boolean } = $props();
</script>

<span class="muted small" role="status">
  {#if saving}<Spinner />Saving…{:else}<Check />Saved{/if}
</span>

<style>
  span {
    display: inline-flex;
    gap: 0.35rem;
    align-items: center;
    margin-right: 0.4rem;
  }
</style>
