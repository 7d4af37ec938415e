<script lang="ts">
  import RunPage from '../components/RunPage.svelte';
  import Tabs from '../components/Tabs.svelte';
  import { remembered } from '../state/workspace.svelte.ts';
  import EachRecording from './EachRecording.svelte';
  import Prediction from './Prediction.svelte';
  import WholeStudy from './WholeStudy.svelte';

  const tabs = ['Whole study', 'Each recording', 'Cross-validation'] as const;
  const tab = remembered<(typeof tabs)[number]>('checks tab', () => 'Whole study');
</script>

<RunPage title="Checks" lead="Does the model describe your data, and does it predict new people?">
  {#snippet children(run)}
    <Tabs label="Checks" names={tabs} bind:current={tab.value}>
      {#if tab.value === 'Whole study'}
        <WholeStudy {run} />
      {:else if tab.value === 'Each recording'}
        <EachRecording {run} />
      {:else}
        <Prediction run={run.summary} />
      {/if}
    </Tabs>
  {/snippet}
</RunPage>
