/** URLs of the first release must keep working. They are spelled out here, and must never be changed to suit the code. */
import { expect, test } from './support/app.ts';
import { worldId } from './support/controls.ts';
import { goToBlankPage, VERSION_1_DATABASE, writeDatabase } from './support/database.ts';

/** What "Copy link" gave in release 0.1.0 for the world TRIP. */
const RELEASE_LINK =
  '#copy=1.eJw9jDEKwkAUBft_igHrgKBVwOAJtLGykU02IUtCNvzdLeIBPISNF7HzQh5BEoLdY5h5F3WjsKGrxygcUGNdCgIF-62QUU5ENW5Y0PXzVle1fF_PhwA3Z3PuaWZCwclrbAUa39va5kRN9dKdQ-__fmOUYTWxZgo5u3lmlKbqiItJwXE9_gGXwS-_';
const TRIP = `Trip
 # kept
 = radius
  > 40
 - by train
  > Zürich 🚆
   _id: zurich
 > North
  folded: true
  > Oslo
   _id: far north
   days: 3
   - back to
    > @zurich
`;

test('a #copy=1. link made by the release opens a new copy of its world each time', async ({ app, page }) => {
  await page.goto(`./${RELEASE_LINK}`);
  await app.boxOf('Zürich 🚆');
  expect(await app.text()).toBe(TRIP);
  await expect(page).toHaveURL(/#world=\w+$/);

  const first = worldId(page);
  await page.goto(`./${RELEASE_LINK}`);
  await expect(page).toHaveURL(new RegExp(`#world=(?!${first})\\w+$`));
  await app.expectText(TRIP);
});

test('#world=ID opens that stored world, on loading and in a page that is open', async ({ app, page }) => {
  await goToBlankPage(page);
  await writeDatabase(page, VERSION_1_DATABASE);
  // Neither of these is the world that was open last, which a URL without an id would open.
  await page.goto('./#world=80261faa7d592302');
  await app.waitForIdle();
  await app.expectText('Closed\n > last words\n');
  await page.goto('./#world=8b537948550a7c6d');
  await app.expectText('a: 1\n');
  await expect(page).toHaveURL(/#world=8b537948550a7c6d$/);
});

test('#world=ID&node=NAME shows and selects that node, on loading and in a page that is open', async ({
  app,
  page,
}) => {
  await app.start(TRIP);
  await app.expectSaved();
  const id = worldId(page);
  await page.goto('about:blank');
  await page.goto(`./#world=${id}&node=far%20north`);
  await app.boxOf('Oslo');
  await app.expectSelected('Oslo');
  await page.goto(`./#world=${id}&node=zurich`);
  await app.expectSelected('Zürich 🚆');
  expect(await app.text()).toBe(TRIP);
});
