/**
 * Installs `window.subject` for the production app, on top of the probe in src/ui/stage/probe.ts. A path is a list of
 * child indexes from the title. This function is sent to the page as text, so it can use nothing outside itself.
 */
export function installThinker() {
  const stage = () => document.querySelector('.stage-canvas');
  const PROBE = Symbol.for('thinker.probe');
  const probe = () => stage()[PROBE]();
  const isFullyDrawn = () => stage()?.ariaBusy === 'false';
  const isSaved = () => document.querySelector('[aria-label="Save state"]')?.textContent.startsWith('Saved');
  const progressShown = new Set();
  let chosenAt;
  addEventListener('change', (event) => (chosenAt = event.timeStamp), { capture: true });

  /** Starts from the event's own timestamp, which the browser sets before the page receives the event. */
  async function timeFromNextEvent(type, isReady) {
    const { timeStamp } = await new Promise((resolve) =>
      addEventListener(type, resolve, { capture: true, once: true }),
    );
    return (await clock.whenDrawn(isReady)) - timeStamp;
  }

  window.subject = {
    async waitForIdle() {
      do await clock.sleep(20);
      while (!isFullyDrawn() || !isSaved() || !probe().read.isTypeset());
    },

    /** Returns the time from the last choice of a file until its formulas had been typeset and drawn. */
    async timeUntilTypeset() {
      await this.waitForIdle();
      return performance.now() - chosenAt;
    },

    /** Times the next choice of a file, until the new world is drawn with all its labels. */
    async timeNextOpen() {
      // The old world may draw once more after the new one is on the page, and that frame must not count.
      const oldWorld = stage()[PROBE];
      const isNewDrawn = () => stage()[PROBE] !== oldWorld && probe().read.framesDrawn() > 0;
      progressShown.clear();
      const timer = setInterval(() => progressShown.add(document.querySelector('progress')?.value), 100);
      const time = await timeFromNextEvent('change', () => isNewDrawn() && isFullyDrawn());
      clearInterval(timer);

      return time;
    },

    /** Times the next event of this type, until the first frame drawn after the world has changed. */
    timeNextEdit(eventType) {
      const { read } = probe();
      const before = read.revision();
      return timeFromNextEvent(eventType, () => read.revision() > before);
    },

    timeNextMove: () => timeFromNextEvent('pointermove'),

    /** In 3D the camera turns instead, which moves every node by a different amount. */
    pan(pixels) {
      const { read, control } = probe();
      const { x, yaw, zoom } = read.camera();
      control.moveCamera(read.dimensions() === 3 ? { yaw: yaw + pixels / 500 } : { x: x + pixels / zoom });
      return clock.whenDrawn();
    },

    /** Selects a node, and centres it at 100%. */
    zoomTo(path) {
      const { read, control } = probe();
      control.select(path);
      control.moveCamera({ ...read.position(path), zoom: 1 });
      document.querySelector('.map-field').focus();
    },

    /** Resolves when the frame is presented in which the rows that came into view were rendered. */
    async scrollTable(pixels) {
      const scroller = document.querySelector('.table-scroller');
      const rendered = new Promise((resolve) =>
        new MutationObserver((_, observer) => resolve(observer.disconnect())).observe(scroller, {
          subtree: true,
          attributeFilter: ['aria-rowindex'],
          childList: true,
        }),
      );
      scroller.scrollTop += pixels;
      await rendered;
      return clock.whenPresented();
    },

    tableRowCount: () => document.querySelector('.table-grid').ariaRowCount - 1,

    async waitForDimensions(dimensions) {
      while (probe().read.dimensions() !== dimensions) await clock.sleep(20);
    },

    async countFramesFor(ms) {
      const before = clock.frameCount();
      await clock.sleep(ms);
      return clock.frameCount() - before;
    },

    screenPosition: (path) => probe().read.box(path),
    hasMarker: () => probe().read.marker() !== undefined,
    nodeCount: () => probe().read.nodeCount(),
    undoLabel: () => probe().read.undoLabel(),
    redoLabel: () => probe().read.redoLabel(),
    evaluationCount: () => probe().read.evaluationCount(),
    radiusOf: (path) => probe().read.property(path, 'radius'),
    progressSteps: () => [...progressShown].filter((value) => value > 0).length,
    takeLongestTask: () => clock.takeLongestTask(),
  };
}
