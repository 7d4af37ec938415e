<script lang="ts">
  import FileText from '@lucide/svelte/icons/file-text';
  import type { RunSummary } from '../../src-shared/api/project.ts';
  import Card from '../components/Card.svelte';
  import { call } from '../host/host.ts';
  import { saveAs } from '../host/save.ts';
  import { workspace } from '../state/workspace.svelte.ts';

  const { run }: { run: RunSummary } = $props();

  const save = (ending: 'pdf' | 'html'): Promise<boolean> =>
    saveAs(`${workspace.project?.name} report`, ending, (path) =>
      call('exportReport', { runId: run.id, path }),
    );
</script>

<Card
  title="Report"
  lead="One file with the findings in plain sentences, the figures and checks, what cleaning did, a methods paragraph to paste, and all that is needed to repeat the run."
>
  <div class="row">
    <button class="primary" onclick={() => save('pdf')}><FileText />Save as PDF</button>
    <button onclick={() => save('html')}>Save as a web page</button>
  </div>
</Card>
