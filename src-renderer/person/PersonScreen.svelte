<script lang="ts">
  import RunPage from '../components/RunPage.svelte';
  import Person from './Person.svelte';
</script>

<RunPage title="New person" lead="Set someone who is not in the study against people like them.">
  {#snippet children(run)}<Person {run} />{/snippet}
</RunPage>
