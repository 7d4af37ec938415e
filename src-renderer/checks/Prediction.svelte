<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import type { RunSummary } from '../../src-shared/api/project.ts';
  import Empty from '../components/Empty.svelte';
  import { runKey } from '../state/answers.ts';
  import { remembered } from '../state/workspace.svelte.ts';
  import Scores from './Scores.svelte';

  const { run }: { run: RunSummary } = $props();

  const begun = $derived(remembered(`validating ${runKey(run)}`, () => false));
</script>

{#if run.crossValidated || begun.value}
  <Scores {run} />
{:else}
  <Empty
    title="How well does this run predict people that it has not seen?"
    text="The model is fitted again several times, each time without some of the people, and then tested on them. This takes longer than the run did. The result is saved."
  >
    <button class="primary" onclick={() => (begun.value = true)}><Play />Cross-validate</button>
  </Empty>
{/if}
