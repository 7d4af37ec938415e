<script lang="ts">
  import { workspace } from '../state/workspace.svelte.ts';
  import Empty from './Empty.svelte';
</script>

<Empty
  title="There are no data yet"
  text="Bring in your recordings, and a table of the people they came from. It takes a minute."
>
  <button class="primary" onclick={() => (workspace.screen = 'data')}>Go to Data</button>
</Empty>
