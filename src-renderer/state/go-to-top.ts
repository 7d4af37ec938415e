/** When what is shown is replaced, eyes, keyboards and screen readers all go on from the top. */
export function goToTop(): void {
  const main = document.querySelector('main');
  main?.focus();
  main?.scrollTo(0, 0);
}
