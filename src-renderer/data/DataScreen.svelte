<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import Callout from '../components/Callout.svelte';
  import DropZone from '../components/DropZone.svelte';
  import Notices from '../components/Notices.svelte';
  import Page from '../components/Page.svelte';
  import Tabs from '../components/Tabs.svelte';
  import { workspace } from '../state/workspace.svelte.ts';
  import Cleaning from './Cleaning.svelte';
  import Covariates from './Covariates.svelte';
  import { dataTab, dataTabs } from './data-tab.ts';
  import Files from './Files.svelte';
  import { importDraft } from './import-draft.ts';
  import Recordings from './Recordings.svelte';
  import { sortDropped } from './sort-dropped.ts';
  import { studySummary } from './study-summary.ts';

  const study = $derived(workspace.study);

  function drop(paths: string[]): void {
    importDraft.setFiles(sortDropped(paths, importDraft.options.series.length > 0));
    dataTab.value = 'Files';
  }
</script>

<DropZone ondrop={drop}>
  <Page
    title="Data"
    lead={study
      ? studySummary(study)
      : 'Bring your files as they are. You see what was read before anything is imported.'}
  >
    {#snippet actions()}
      {#if study && !importDraft.changed}
        <button class="primary" onclick={() => (workspace.screen = 'model')}>
          Next: Model<ArrowRight />
        </button>
      {/if}
    {/snippet}

    {#if !study}
      <Files />
    {:else}
      {#if study.problem}
        <Callout tone="alert" title="This study cannot be fitted yet">{study.problem}</Callout>
      {/if}
      {#if dataTab.value !== 'Files'}<Notices
          notices={study.report.notices.filter(({ severity }) => severity === 'alert')}
        />{/if}
      <Tabs label="Data" names={dataTabs} bind:current={dataTab.value}>
        {#if dataTab.value === 'Files'}
          <Files />
        {:else if dataTab.value === 'Recordings'}
          <Notices notices={study.notices} />
          <Recordings {study} />
        {:else if dataTab.value === 'Cleaning'}
          <Cleaning {study} />
        {:else}
          <Covariates {study} />
        {/if}
      </Tabs>
    {/if}
  </Page>
</DropZone>
