<script lang="ts"></script>

<span aria-hidden="true"></span>

<style>
  span {
    flex: none;
    width: 1em;
    height: 1em;
    border: 2px solid var(--line);
    border-top-color: var(--accent);
    border-radius: 50%;
    animation: turn 1s steps(10) infinite;
  }
  @keyframes turn {
    to {
      transform: rotate(1turn);
    }
  }
</style>
