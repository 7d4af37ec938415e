<script lang="ts">
  import { buildFigure } from '../../../src-shared/figures/build-figure.ts';
  import type { FigureRequest } from '../../../src-shared/figures/request.ts';
  import type { OpenRun } from '../../state/answers.ts';
  import { load } from '../../state/load.svelte.ts';
  import Loaded from '../Loaded.svelte';
  import FigureView from './FigureView.svelte';

  const {
    run,
    request,
    caption,
  }: { run: Pick<OpenRun, 'ask'>; request: FigureRequest; caption?: string } = $props();

  const built = load(
    () => ({ request, caption }),
    async ({ request, caption }) => ({ figure: await buildFigure(request, run.ask), caption }),
  );
</script>

<Loaded from={built}>
  {#snippet children(view)}<FigureView {...view} />{/snippet}
</Loaded>
