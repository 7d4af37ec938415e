<script lang="ts">
  import type { Snippet } from 'svelte';

  const { title, lead, children }: { title: string; lead?: string; children: Snippet } = $props();
</script>

<section class="stack tight" aria-label={title}>
  <header>
    <h2>{title}</h2>
    {#if lead}<p class="muted small">{lead}</p>{/if}
  </header>
  <div>{@render children()}</div>
</section>

<style>
  header {
    margin: 0.6rem 0 0.2rem;
  }
  div {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(19rem, 1fr));
    gap: 0.8rem;
  }
</style>
