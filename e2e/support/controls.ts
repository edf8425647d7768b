/** Finds and works the page's buttons, menus, panels and dialogs. */
import type { Page } from '@playwright/test';
import { expect, type App } from './app.ts';

export const saveState = (page: Page) => page.getByRole('status', { name: 'Save state' });
export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
export const worldId = (page: Page) => new URLSearchParams(new URL(page.url()).hash.slice(1)).get('world')!;
export const expectTitle = (page: Page, title: string) => expect(page).toHaveTitle(`${title} – Thinker`);

export async function chooseFromMenu(page: Page, item: string, menu = 'Menu') {
  await button(page, menu).click();
  await page.getByRole('menuitem', { name: item, exact: true }).click();
}

export async function openPanel(page: Page, name: 'Text' | 'Outline') {
  await button(page, name).click();
  const panel =
    name === 'Text' ? page.getByRole('textbox', { name: 'Document text' }) : page.getByRole('tree', { name });
  await expect(panel).toBeVisible();
  return panel;
}

export async function openTable(page: Page) {
  await button(page, 'Table').click();
  const grid = page.getByRole('treegrid', { name: 'Table of nodes' });
  await expect(grid).toBeVisible();
  return grid;
}

export async function openExample({ page }: App, label: string) {
  await chooseFromMenu(page, 'New world…');
  await page.getByRole('dialog').getByRole('button', { name: label }).click();
  await page.getByRole('dialog').waitFor({ state: 'hidden' });
}

/** Clicks a node on the map, and types over its text. */
export async function replaceCaption(app: App, caption: string, text: string) {
  await app.click(caption);
  await app.page.keyboard.insertText(text);
  await app.press('Enter');
}

export async function expectWorldsListed(page: Page, titles: string[]) {
  await expect(page.getByRole('dialog', { name: 'Worlds' }).locator('.row-title bdi')).toHaveText(titles);
}
