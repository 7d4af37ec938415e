<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    lead: string;
    actions?: Snippet;
    children: Snippet;
  }
  const { title, lead, actions, children }: Props = $props();
</script>

<div class="page stack">
  <header>
    <div>
      <h1>{title}</h1>
      <p class="muted">{lead}</p>
    </div>
    <div class="row end">{@render actions?.()}</div>
  </header>
  {@render children()}
</div>

<style>
  .page {
    width: 100%;
    max-width: 100rem;
    margin: 0 auto;
    padding: 1.75rem clamp(1.5rem, 2.6vw, 3rem) 2.5rem;
  }
  header {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: var(--gap);
    align-items: center;
  }
  p {
    margin-top: 0.2rem;
  }
</style>
