<script lang="ts" generics="Input">
  import type { Figure } from '../../../src-shared/figures/figure.ts';
  import { load } from '../../state/load.svelte.ts';
  import Loaded from '../Loaded.svelte';
  import FigureView from './FigureView.svelte';

  interface Props {
    /** The figure is built again whenever this changes. */
    input: Input;
    build: (input: Input) => Promise<Figure>;
  }
  const { input, build }: Props = $props();

  const built = load(
    () => input,
    (latest) => build(latest),
  );
</script>

<Loaded from={built}>
  {#snippet children(figure)}<FigureView {figure} />{/snippet}
</Loaded>
