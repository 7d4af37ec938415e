<script lang="ts">
  import type { RunSummary } from '../../src-shared/api/project.ts';
  import { tableDescriptions, tableNames, type TableName } from '../../src-shared/tables/names.ts';
  import { capitalised } from '../../src-shared/words.ts';
  import Card from '../components/Card.svelte';
  import { call } from '../host/host.ts';
  import { saveAs } from '../host/save.ts';
  import { workspace } from '../state/workspace.svelte.ts';

  const { run }: { run: RunSummary } = $props();

  const formats = { csv: 'CSV', xlsx: 'Excel' };

  const save = (table: TableName, ending: string): Promise<boolean> =>
    saveAs(`${workspace.project?.name} ${table}`, ending, (path) =>
      call('exportTable', { runId: run.id, table, path }),
    );
</script>

<Card title="Tables" lead="The numbers behind the results, with their 95% intervals.">
  <ul class="plain divided">
    {#each tableNames as table (table)}
      {@const label = capitalised(table)}
      <li class="row">
        <div>
          <strong>{label}</strong>
          <p class="muted small">{tableDescriptions[table]}</p>
        </div>
        {#each Object.entries(formats) as [ending, name] (ending)}
          <button aria-label="{label} as {name}" onclick={() => save(table, ending)}>{name}</button>
        {/each}
      </li>
    {/each}
  </ul>
</Card>

<style>
  div {
    flex: 1 1 12rem;
  }
</style>
