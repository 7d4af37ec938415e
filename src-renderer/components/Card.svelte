<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    lead?: string;
    actions?: Snippet;
    children: Snippet;
  }
  const { title, lead, actions, children }: Props = $props();
</script>

<section class="card stack">
  <header>
    <h2>{title}</h2>
    {#if actions}<div class="row end">{@render actions()}</div>{/if}
    {#if lead}<p class="muted small">{lead}</p>{/if}
  </header>
  {@render children()}
</section>

<style>
  section.card {
    gap: 1rem;
  }
  header {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    column-gap: 0.6rem;
    align-items: center;
  }
  div {
    margin-top: -0.3rem;
  }
  p {
    grid-column: 1 / -1;
    max-width: 52rem;
    margin-top: 0.25rem;
  }
</style>
