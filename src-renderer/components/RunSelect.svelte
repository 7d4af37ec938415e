<script lang="ts">
  import type { RunSummary } from '../../src-shared/api/project.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import Select from './form/Select.svelte';

  interface Props {
    label: string;
    hideLabel?: boolean;
    run: RunSummary;
    onchange: (runId: number) => void;
  }
  const { run, ...select }: Props = $props();
</script>

<div>
  <Select
    {...select}
    value={run.id}
    choices={workspace.finished.map(({ id, name }) => ({ value: id, label: name }))}
  />
</div>

<style>
  div {
    min-width: 7rem;
    max-width: 14rem;
  }
</style>
