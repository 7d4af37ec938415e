<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Info from '@lucide/svelte/icons/info';
  import OctagonAlert from '@lucide/svelte/icons/octagon-alert';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Snippet } from 'svelte';

  const icons = { good: CircleCheck, info: Info, warning: TriangleAlert, alert: OctagonAlert };

  interface Props {
    tone: keyof typeof icons;
    title?: string;
    actions?: Snippet;
    children: Snippet;
  }
  const { tone, title, actions, children }: Props = $props();
  const Icon = $derived(icons[tone]);
</script>

<div class="callout" data-tone={tone} role={tone === 'alert' ? 'alert' : 'note'}>
  <span class="icon"><Icon /></span>
  <div class="text">
    {#if title}<strong>{title}</strong>{/if}
    <div>{@render children()}</div>
  </div>
  {#if actions}<div class="row">{@render actions()}</div>{/if}
</div>

<style>
  .callout {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem 0.7rem;
    padding: 0.7rem 1rem;
    border-radius: var(--small-radius);
    background: var(--wash);
    font-size: 0.9rem;
  }
  .icon {
    display: flex;
    align-items: center;
    height: 1.5em;
  }
  .icon,
  strong {
    color: var(--tone);
  }
  .callout:has(> .row) {
    align-items: center;
  }
  .text {
    flex: 1 1 10rem;
    min-width: 0;
  }
</style>
