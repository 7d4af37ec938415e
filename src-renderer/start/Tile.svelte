<script lang="ts">
  import type { Component, Snippet } from 'svelte';

  interface Props {
    title: string;
    icon: Component;
    onclick: () => void;
    children: Snippet;
  }
  const { title, icon: Icon, onclick, children }: Props = $props();
</script>

<button {onclick}>
  <span class="icon"><Icon /></span>
  <span class="text">
    <strong>{title}</strong>
    <span class="muted small">{@render children()}</span>
  </span>
</button>

<style>
  button {
    gap: 0.8rem;
    align-items: flex-start;
    justify-content: flex-start;
    padding: 1rem;
    border-color: var(--line);
    border-radius: var(--radius);
    box-shadow: var(--shadow);
    font-weight: inherit;
    text-align: left;
    white-space: normal;
  }
  button:hover:enabled {
    border-color: var(--accent);
    background: var(--surface);
  }
  .icon {
    display: grid;
    padding: 0.5rem;
    border-radius: var(--small-radius);
    background: var(--accent-wash);
    color: var(--accent);
  }
  .text,
  .text > span {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.15rem;
  }
</style>
