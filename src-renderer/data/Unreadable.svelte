<script lang="ts">
  import type { ImportReport } from '../../src-shared/import-report.ts';
  import Callout from '../components/Callout.svelte';
  import { counted } from '../../src-shared/words.ts';
  import { plainMessage } from '../words.ts';
  import { importDraft } from './import-draft.ts';

  const { files }: { files: ImportReport['unreadable'] } = $props();
  const skipping = $derived(importDraft.options.skipUnreadable);
</script>

<Callout
  tone={skipping ? 'warning' : 'alert'}
  title="{counted(files.length, 'file')} could not be read"
>
  <ul class="plain">
    {#each files as { file, message }, index (index)}
      <li>{plainMessage(message.includes(file) ? message : `${file}: ${message}`)}</li>
    {/each}
  </ul>
  <label class="check">
    <input
      type="checkbox"
      bind:checked={() => skipping, (skipUnreadable) => importDraft.edit({ skipUnreadable })}
    />
    Go on without {files.length === 1 ? 'this file' : 'these files'}
  </label>
</Callout>

<style>
  label {
    margin-top: 0.4rem;
    font-weight: 560;
  }
</style>
