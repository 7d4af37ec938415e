<script lang="ts">
  import Dialog from '../components/Dialog.svelte';
  import type { dialogs } from '../state/dialogs.svelte.ts';

  const { question }: { question: NonNullable<typeof dialogs.question> } = $props();

  let answer = $derived(question.field?.value ?? '');
</script>

<Dialog
  title={question.title}
  back={question.back}
  onclose={() => question.settle(null)}
  onsubmit={() => question.settle(answer.trim())}
>
  {#if question.text}<p class="muted">{question.text}</p>{/if}
  {#if question.field}
    <label class="field">
      <span>{question.field.label}</span>
      <input
        maxlength="120"
        bind:value={answer}
        onfocus={(event) => event.currentTarget.select()}
      />
    </label>
  {/if}
  {#snippet buttons()}
    <button
      class={question.danger ? 'danger' : 'primary'}
      disabled={question.field && !answer.trim()}
    >
      {question.action}
    </button>
  {/snippet}
</Dialog>
