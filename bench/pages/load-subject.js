// Loads the module of subjects/ that the URL names, as `window.subject`. A map subject exports `open(data)`,
// `pan(pixels)` and `add(path)`, which resolve with the time at which their result was presented, and also
// `zoomTo(path)` and `nodeCount()`. A path is a list of child indexes from the root.
const file = new URLSearchParams(location.search).get('subject');
const subject = await import(`./subjects/${file}.js`);

/** Resolves with the time from the next choice of a file until its map is presented. */
function timeNextOpen() {
  return new Promise((resolve, reject) => {
    const open = async ({ target, timeStamp }) =>
      (await subject.open(JSON.parse(await target.files[0].text()))) - timeStamp;
    addEventListener('change', (event) => open(event).then(resolve, reject), { once: true });
  });
}

window.subject = { ...subject, timeNextOpen, waitForIdle: clock.whenQuiet };
