<script lang="ts">
  import type { RunCovariate } from '../../src-shared/answers/answers.ts';
  import type { CovariateValues } from '../../src-shared/answers/queries.ts';
  import CovariateControl from './CovariateControl.svelte';

  interface Props {
    covariates: RunCovariate[];
    values: CovariateValues;
  }
  let { covariates, values = $bindable() }: Props = $props();
</script>

<div class="stack">
  {#each covariates as covariate (covariate.name)}
    <CovariateControl
      {covariate}
      value={values[covariate.name] ?? covariate.typical}
      onchange={(value) => (values = { ...values, [covariate.name]: value })}
    />
  {/each}
</div>

<style>
  div.stack {
    gap: 0.9rem;
    overflow-y: auto;
    max-height: max(20rem, 100vh - 22rem);
    margin: -0.3rem;
    padding: 0.3rem;
  }
</style>
