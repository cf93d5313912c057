// Runs in Chromium before the page's own scripts.
/* global window, document, addEventListener, Chart */

if (window.Chart) {
  Chart.defaults.animation = false;
  Chart.defaults.devicePixelRatio = 3;
}

// Chromium cuts off what is wider than the paper.
addEventListener('load', () => {
  for (const table of document.querySelectorAll('table:not(table table)')) {
    const room = table.parentElement.clientWidth;
    if (room > 0 && table.offsetWidth > room + 1) {
      table.style.zoom = (0.98 * room) / table.offsetWidth;
    }
  }
});
