<script lang="ts">
  import { priorFigure } from '../../src-shared/figures/kinds/prior.ts';
  import type { ModelSettings } from '../../src-shared/settings/model.ts';
  import type { Axis } from '../../src-shared/study.ts';
  import BuiltFigure from '../components/figure/BuiltFigure.svelte';
  import { call } from '../host/host.ts';

  const { settings, axis }: { settings: ModelSettings; axis: Axis } = $props();
</script>

<BuiltFigure
  input={JSON.stringify(settings)}
  build={async () => priorFigure(await call('previewPrior', settings), axis)}
/>
