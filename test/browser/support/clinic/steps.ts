import { expect, type Page } from '@playwright/test';
import { button } from '../steps.ts';

export async function findPatient(page: Page, typed: string, name: string) {
  await page.getByRole('searchbox').fill(typed);
  await page.getByRole('option', { name }).click();
  await expect(page.getByRole('heading', { name })).toBeVisible();
}

export async function bookAt(page: Page, time: string) {
  await page.getByRole('option', { name: time }).click();
  await button(page, 'Confirm').click();
}
