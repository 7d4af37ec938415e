<script lang="ts">
  import type { Notice } from '../../src-shared/errors.ts';
  import { counted } from '../../src-shared/words.ts';
  import { plainMessage } from '../words.ts';
  import Callout from './Callout.svelte';

  const { notices }: { notices: Notice[] } = $props();

  const messagesOf = (severity: Notice['severity']): string[] => [
    ...new Set(notices.filter((one) => one.severity === severity).map((one) => one.message)),
  ];
  const notes = $derived(messagesOf('info'));
</script>

{#snippet list(messages: string[])}
  <ul class:plain={messages.length === 1}>
    {#each messages as message (message)}<li>{plainMessage(message)}</li>{/each}
  </ul>
{/snippet}

{#each ['alert', 'warning'] as const as tone (tone)}
  {@const messages = messagesOf(tone)}
  {#if messages.length > 0}<Callout {tone}>{@render list(messages)}</Callout>{/if}
{/each}
{#if notes.length > 0}
  <details class="muted small">
    <summary>{counted(notes.length, 'note')} on what was assumed</summary>
    {@render list(notes)}
  </details>
{/if}

<style>
  ul:not(.plain) {
    padding-left: 1.1rem;
  }
  li + li {
    margin-top: 0.3rem;
  }
</style>
