<script lang="ts">
  import type { Overview } from '../../src-shared/answers/answers.ts';
  import { named } from '../components/form/choices.ts';
  import Select from '../components/form/Select.svelte';
  import { covariateNames } from '../components/quantities.ts';
  import { chosenCovariate, covariateIn } from './choices.ts';

  const { overview }: { overview: Overview } = $props();
</script>

<Select
  label="Covariate"
  value={covariateIn(overview)}
  choices={named(covariateNames(overview))}
  onchange={chosenCovariate.set}
/>
