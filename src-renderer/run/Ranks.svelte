<script lang="ts">
  import type { Diagnostics } from '../../src-shared/answers/answers.ts';
  import type { RunSummary } from '../../src-shared/api/project.ts';
  import RunFigure from '../components/figure/RunFigure.svelte';
  import { named } from '../components/form/choices.ts';
  import Select from '../components/form/Select.svelte';
  import { askOf } from '../state/answers.ts';

  const { run, rows }: { run: RunSummary; rows: Diagnostics['rows'] } = $props();

  const worstFirst = $derived(
    rows.toSorted((one, other) => (other.rhat ?? 0) - (one.rhat ?? 0)).map((row) => row.quantity),
  );
  let quantity = $derived(worstFirst[0]);
</script>

<div class="fields">
  <Select
    label="Quantity, worst first"
    value={quantity}
    choices={named(worstFirst)}
    onchange={(name) => (quantity = name)}
  />
</div>
<RunFigure
  run={{ ask: askOf(run) }}
  request={{ kind: 'ranks', quantities: [quantity] }}
  caption="All draws are ranked together. Chains that agree each hold an even share of every rank."
/>
