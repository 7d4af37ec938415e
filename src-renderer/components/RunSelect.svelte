<script lang="ts">
  import type { RunSummary } from '../../src-shared/api/project.ts';
  import Select from './form/Select.svelte';

  interface Props {
    label: string;
    hideLabel?: boolean;
    among: RunSummary[];
    run: RunSummary;
    onchange: (runId: number) => void;
  }
  const { among, run, ...select }: Props = $props();
</script>

<div class:compact={select.hideLabel}>
  <Select
    {...select}
    value={run.id}
    choices={among.map(({ id, name }) => ({ value: id, label: name }))}
  />
</div>

<style>
  .compact {
    min-width: 7rem;
    max-width: 14rem;
  }
</style>
