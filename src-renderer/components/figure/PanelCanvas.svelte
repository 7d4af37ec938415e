<script lang="ts">
  import { Chart, updateChart } from '../../../src-shared/figures/chart/chart.ts';
  import { chartConfig } from '../../../src-shared/figures/chart/config.ts';
  import { describePanel } from '../../../src-shared/figures/describe.ts';
  import type { Panel } from '../../../src-shared/figures/figure.ts';
  import { panelHeight } from '../../../src-shared/figures/layout.ts';
  import { chartTheme } from './chart-theme.ts';

  const { panel, width }: { panel: Panel; width: number } = $props();

  const theme = $derived(chartTheme());
  let canvas: HTMLCanvasElement;
  let chart: Chart | undefined;

  $effect(() => {
    if (chart) updateChart(chart, panel, theme);
    else chart = new Chart(canvas, chartConfig(panel, theme));
  });
  $effect(() => () => chart?.destroy());
</script>

<div
  role="img"
  aria-label={describePanel(panel)}
  style:height="{panelHeight(panel, theme, width)}px"
>
  <canvas bind:this={canvas}></canvas>
</div>

<style>
  div {
    position: relative;
    min-width: 0;
  }
  canvas {
    position: absolute;
  }
</style>
