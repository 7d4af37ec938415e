<script lang="ts">
  import { Chart, updateChart } from '../../../src-shared/figures/chart/chart.ts';
  import { chartConfig } from '../../../src-shared/figures/chart/config.ts';
  import type { Theme } from '../../../src-shared/figures/chart/theme.ts';
  import { describePanel } from '../../../src-shared/figures/describe.ts';
  import type { PlacedPanel } from './arrange.ts';

  const { placed, theme }: { placed: PlacedPanel; theme: Theme } = $props();
  const { panel, width, height } = $derived(placed);

  let canvas: HTMLCanvasElement;
  let chart: Chart | undefined;

  $effect(() => {
    if (chart) updateChart(chart, panel, theme, placed);
    else chart = new Chart(canvas, chartConfig(panel, theme, placed));
  });
  $effect(() => () => chart?.destroy());
</script>

<div role="img" aria-label={describePanel(panel)} style:width="{width}px" style:height="{height}px">
  <canvas bind:this={canvas}></canvas>
</div>

<style>
  div {
    position: relative;
  }
  canvas {
    position: absolute;
  }
</style>
