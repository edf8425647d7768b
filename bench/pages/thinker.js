/** Makes the production editor the page's `subject`. It is sent as text, so it can use nothing outside itself. */
export function installThinker() {
  const stage = () => document.querySelector('.stage-canvas');
  const editor = () => stage()?.[Symbol.for('thinker.editor')];
  const isWhole = () => stage()?.ariaBusy === 'false';
  const isSaved = () => document.querySelector('[aria-label="Save state"]')?.textContent.startsWith('Saved');
  const progressShown = new Set();

  function nodeAt(path) {
    const { world, layoutModel } = editor();
    return path.reduce((node, index) => layoutModel.tree.children(node)[index], world.title.id);
  }

  /** From the time of the next such event, which the browser stamps before the page hears of it. */
  async function afterEvent(type, isReady) {
    const { timeStamp } = await new Promise((resolve) =>
      addEventListener(type, resolve, { capture: true, once: true }),
    );
    return (await clock.drawn(isReady)) - timeStamp;
  }

  window.subject = {
    async rest() {
      do await clock.pause(20);
      while (!isWhole() || !isSaved());
    },

    /** Until the new world is drawn with all its labels. Only a drawing of the new world advances its viewport. */
    async opening() {
      const old = editor();
      const viewports = Object.getPrototypeOf(old.viewport);
      const { advance } = viewports;
      let isNewDrawn = false;
      viewports.advance = function (now) {
        isNewDrawn = this !== old.viewport;
        advance.call(this, now);
      };
      progressShown.clear();
      const watch = setInterval(() => progressShown.add(document.querySelector('progress')?.value), 100);
      const time = await afterEvent('change', () => isNewDrawn && isWhole());
      clearInterval(watch);
      viewports.advance = advance;
      return time;
    },

    /** Until the first frame drawn after the world has changed. */
    editing(eventType) {
      const { revision } = editor().state;
      return afterEvent(eventType, () => editor().state.revision > revision);
    },

    /** In 3D the camera turns, which moves every node by a different amount. */
    pan(pixels) {
      const { viewport, state } = editor();
      const { camera } = viewport;
      const move =
        state.dimensions === 3 ? { yaw: camera.yaw + pixels / 500 } : { x: camera.x + pixels / camera.zoom };
      viewport.jumpTo({ ...camera, ...move });
      return clock.drawn();
    },

    read(path) {
      const { viewport, layoutModel } = editor();
      editor().select([nodeAt(path)]);
      viewport.jumpTo({ ...viewport.camera, ...layoutModel.centre(nodeAt(path)), zoom: 1 });
      document.querySelector('.map-field').focus();
    },

    placeOf(path) {
      const { x, y } = editor().viewport.frame.find(nodeAt(path));
      return { x, y };
    },

    async laidOutIn(dimensions) {
      while (editor().state.dimensions !== dimensions) await clock.pause(20);
    },

    async idleDraws(ms) {
      const before = clock.draws();
      await clock.pause(ms);
      return clock.draws() - before;
    },

    nodeCount: () => editor().world.nodeCount,
    lastEdit: () => editor().state.undoLabel,
    lastUndone: () => editor().state.redoLabel,
    evaluations: () => editor().evaluator.evaluations,
    radiusOf: (path) => editor().evaluator.get(nodeAt(path), 'radius'),
    progressSteps: () => [...progressShown].filter((value) => value > 0).length,
    takeLongestTask: () => clock.takeLongestTask(),
  };
}
