/**
 * Installs `window.clock`, which times every subject in the same way. To learn when a frame reaches the screen, it
 * puts a small marker element into that frame, and Element Timing reports when the marker was presented.
 *
 * This function is sent to each page as text, so it can use nothing outside itself.
 */
export function installClock() {
  const QUIET_MS = 200;
  const LATE_MS = 40;
  const markerListeners = new Map();
  const drawListeners = new Set();
  let markerLayer;
  let markerCount = 0;
  let frameCount = 0;
  let longestTask = 0;

  new PerformanceObserver((list) => {
    for (const { identifier, renderTime } of list.getEntries()) {
      markerListeners.get(identifier)?.(renderTime);
      markerListeners.delete(identifier);
    }
  }).observe({ type: 'element' });
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) longestTask = Math.max(longestTask, duration);
  }).observe({ type: 'longtask' });

  // Markers have a compositor layer of their own, made beforehand, so that adding one repaints nothing else.
  addEventListener('DOMContentLoaded', () => {
    markerLayer = document.createElement('div');
    markerLayer.style.cssText = `position: fixed; left: 0; bottom: 0; width: 12px; height: 12px; z-index: 99999;
      contain: strict; will-change: transform; pointer-events: none; background: white; font: 10px monospace`;
    markerLayer.textContent = '0';
    document.body.append(markerLayer);
  });

  // Every WebGL frame starts with a clear. The microtask runs when the code that draws it has returned.
  const { prototype } = WebGL2RenderingContext;
  const clear = Reflect.get(prototype, 'clear');
  prototype.clear = function (mask) {
    frameCount++;
    for (const listener of drawListeners) queueMicrotask(listener);
    clear.call(this, mask);
  };

  /** Resolves with the time at which a frame with all changes to the page so far was presented. */
  function whenPresented() {
    const marker = document.createElement('div');
    const identifier = String(markerCount++);
    marker.setAttribute('elementtiming', identifier);
    marker.textContent = identifier.at(-1);
    markerLayer.replaceChildren(marker);
    return new Promise((resolve) => markerListeners.set(identifier, resolve));
  }

  /** Resolves with the presentation time of the first WebGL frame that leaves `isReady` true. */
  function whenDrawn(isReady = () => true) {
    return new Promise((resolve) => {
      const listener = () => {
        if (isReady() && drawListeners.delete(listener)) resolve(whenPresented());
      };
      drawListeners.add(listener);
    });
  }

  const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

  /** Waits until timers have run on time for a while, so that work deferred by one sample does not slow the next. */
  async function whenQuiet() {
    for (let since = performance.now(); performance.now() - since < QUIET_MS;) {
      const before = performance.now();
      await sleep(10);
      if (performance.now() - before > LATE_MS) since = performance.now();
    }
  }

  /** Returns the longest task since the last call. Browsers report only tasks over 50 ms, so 0 means none. */
  function takeLongestTask() {
    const longest = longestTask;
    longestTask = 0;
    return longest;
  }

  window.clock = {
    whenPresented,
    whenDrawn,
    whenQuiet,
    sleep,
    takeLongestTask,
    frameCount: () => frameCount,
  };
}
