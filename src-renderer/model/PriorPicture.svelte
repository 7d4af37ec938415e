<script lang="ts">
  import { priorFigure } from '../../src-shared/figures/kinds/prior.ts';
  import type { ModelSettings } from '../../src-shared/settings/model.ts';
  import type { Axis } from '../../src-shared/study.ts';
  import FigureView from '../components/figure/FigureView.svelte';
  import Loaded from '../components/Loaded.svelte';
  import { call } from '../host/host.ts';
  import { load } from '../state/load.svelte.ts';

  const { settings, axis }: { settings: ModelSettings; axis: Axis } = $props();

  const built = load(
    () => JSON.stringify(settings),
    async () => priorFigure(await call('previewPrior', settings), axis),
  );
</script>

<Loaded from={built}>
  {#snippet children(figure)}<FigureView {figure} />{/snippet}
</Loaded>
