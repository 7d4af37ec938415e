<script lang="ts">
  import type { StudyView } from '../../src-shared/api/project.ts';
  import { seriesFigure } from '../../src-shared/figures/kinds/data.ts';
  import FigureView from '../components/figure/FigureView.svelte';
  import Loaded from '../components/Loaded.svelte';
  import { call } from '../host/host.ts';
  import { load } from '../state/load.svelte.ts';

  const { study, recordingId }: { study: StudyView; recordingId: string } = $props();

  const built = load(
    () => ({ recordingId, axis: study.axis }),
    async ({ recordingId, axis }) =>
      seriesFigure(recordingId, await call('seriesDetail', { recordingId }), axis),
  );
</script>

<Loaded from={built}>
  {#snippet children(figure)}<FigureView {figure} />{/snippet}
</Loaded>
