<script lang="ts">
  import FileChartLine from '@lucide/svelte/icons/file-chart-line';
  import type { ApiResults } from '../../src-shared/api/contract.ts';
  import { openProject } from '../state/project-actions.ts';
  import { moment } from '../words.ts';
  import Tile from './Tile.svelte';
  import TileGroup from './TileGroup.svelte';

  const { recent }: { recent: ApiResults['appInfo']['recent'] } = $props();
</script>

<TileGroup title="Recent projects">
  {#each recent.slice(0, 6) as { path, name, openedAt } (path)}
    <Tile title={name} icon={FileChartLine} onclick={() => openProject(path)}>
      <span>Opened {moment(openedAt)}</span>
      <span class="clipped" title={path}>{path}</span>
    </Tile>
  {/each}
</TileGroup>
