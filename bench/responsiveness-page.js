/**
 * Runs in the page, where types for Node do not hold. Each move goes to a value not seen before,
 * so no answer is a kept one.
 * @param {number} moves
 * @returns {Promise<number[]>} Milliseconds from each move to its frame, in rising order.
 */
export async function timeMoves(moves) {
  const slider = document.querySelector('input[type=range]');
  const figure = document.querySelector('figure');
  const times = [];
  for (let move = 0; move < moves; move++) {
    const redrawn = new Promise((resolve) => {
      new MutationObserver((_, observer) => resolve(observer.disconnect())).observe(figure, {
        subtree: true,
        attributeFilter: ['aria-label'],
      });
    });
    const began = performance.now();
    slider.valueAsNumber = 0.2 + 0.01 * move;
    slider.dispatchEvent(new Event('input', { bubbles: true }));
    await redrawn;
    await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
    times.push(performance.now() - began);
  }
  return times.sort((a, b) => a - b);
}
