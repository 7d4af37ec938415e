<script lang="ts">
  import AudioWaveform from '@lucide/svelte/icons/audio-waveform';
  import type { CovariateValues } from '../../src-shared/answers/queries.ts';
  import { windowTime } from '../../src-shared/figures/kinds/axes.ts';
  import { personFigure } from '../../src-shared/figures/kinds/person.ts';
  import { markConvergence } from '../../src-shared/figures/warning.ts';
  import Card from '../components/Card.svelte';
  import CovariateControls from '../components/CovariateControls.svelte';
  import FigureView from '../components/figure/FigureView.svelte';
  import FileSlot from '../components/FileSlot.svelte';
  import { named } from '../components/form/choices.ts';
  import Select from '../components/form/Select.svelte';
  import Loaded from '../components/Loaded.svelte';
  import Notices from '../components/Notices.svelte';
  import { covariateNames } from '../components/quantities.ts';
  import { call } from '../host/host.ts';
  import type { OpenRun } from '../state/answers.ts';
  import { load } from '../state/load.svelte.ts';
  import { rememberedFor } from '../state/workspace.svelte.ts';
  import Estimate from './Estimate.svelte';
  import Standing from './Standing.svelte';

  const { run }: { run: OpenRun } = $props();
  const { overview, summary } = $derived(run);

  const values = $derived(rememberedFor<CovariateValues>(run, 'person', () => ({})));
  const files = $derived(rememberedFor<string[]>(run, 'person’s recording', () => []));
  const estimate = $derived(rememberedFor(run, 'estimated covariate', () => ''));
  const time = $derived(windowTime(overview));
  const recording = $derived(files.value.at(0));

  const prediction = load(
    () => ({
      runId: summary.id,
      values: values.value,
      recording,
      estimate: (recording && estimate.value) || undefined,
    }),
    (person) => call('predict', person),
  );
</script>

<div class="beside">
  <div class="stack">
    {#if overview.covariates.length > 0}
      <Card title="Their covariates" lead="Fill in those that you know.">
        <CovariateControls optional covariates={overview.covariates} bind:values={values.value} />
      </Card>
    {/if}
    <FileSlot
      title="Their recording"
      hint="If you have one. It is read and cleaned as the study’s were."
      icon={AudioWaveform}
      paths={files.value}
      buttons={[{ kind: 'table', label: 'Choose a file…' }]}
      onchange={(paths) => (files.value = paths.slice(0, 1))}
    />
    {#if recording && time}
      <p class="muted small">
        This run has windows. Only the window nearest to “{time.name}” is assessed, or the first if
        that is not known.
      </p>
    {/if}
    {#if recording && overview.covariates.length > 0}
      <Select
        label="Estimate from the recording"
        value={estimate.value}
        choices={[{ value: '', label: 'Nothing' }, ...named(covariateNames(overview))]}
        onchange={(name) => (estimate.value = name)}
      />
    {/if}
  </div>
  <Loaded from={prediction}>
    {#snippet children({ expected, assessment })}
      {#if assessment?.estimate}<Estimate {overview} estimate={assessment.estimate} />{/if}
      <Notices
        notices={[...expected.warnings, ...(assessment?.warnings ?? [])].map((message) => ({
          severity: 'warning',
          message,
        }))}
      />
      <Standing {overview} {expected} {assessment} />
      <FigureView
        warned
        figure={markConvergence(personFigure(overview, expected, assessment), summary.converged)}
      />
    {/snippet}
  </Loaded>
</div>
