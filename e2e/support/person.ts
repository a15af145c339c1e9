import { readFile } from 'node:fs/promises';
import { expect, type Locator, type Page } from '@playwright/test';

/** What a person does and sees, in the page's own words. */
export class Person {
  constructor(readonly page: Page) {}

  button(name: string | RegExp, within: Page | Locator = this.page) {
    return within.getByRole('button', { name, exact: true });
  }

  region(name: string) {
    return this.page.getByRole('region', { name, exact: true });
  }

  /** The names in one of the sidebar's lists, in order. */
  names(list: 'AOIs' | 'Groups' | 'Participants') {
    return this.region(list).locator('.side-name');
  }

  row(list: 'AOIs' | 'Groups' | 'Participants', name: string) {
    return this.region(list)
      .getByRole('listitem')
      .filter({ has: this.button(name) });
  }

  get surface() {
    return this.page.getByRole('application', { name: 'Stimulus with scanpaths and AOIs' });
  }

  get notes() {
    return this.page.getByRole('complementary', { name: 'Notes' });
  }

  get saveState() {
    return this.page.getByRole('status', { name: 'Save state' });
  }

  async signIn(startUrl: string, name: string) {
    await this.page.goto(startUrl);
    await this.page.getByLabel('Your name').fill(name);
    await this.button('Save name').click();
    await expect(this.button(`${name}: account and theme`)).toBeVisible();
  }

  /** Calls a procedure as this person, for setting up what a test is not about. */
  private async call(origin: string, procedure: string, data = {}) {
    const response = await this.page.request.post(new URL(`/api/trpc/${procedure}`, origin).href, { data });
    expect(response.ok(), await response.text()).toBe(true);
    return (await response.json()).result.data;
  }

  private async visit(lab, name: string) {
    if (!lab.server?.isRunning()) await lab.start();
    await this.call(lab.server.url, 'session.visit', { name });
  }

  /** Comes to the start page as someone new. */
  async arrive(lab, name: string) {
    await this.visit(lab, name);
    await this.page.goto(lab.server.url);
    await expect(this.button(`${name}: account and theme`)).toBeVisible();
  }

  /** Comes straight to a demo of their own, as someone new. */
  async arriveInDemo(lab, name: string) {
    await this.visit(lab, name);
    const { studyId } = await this.call(lab.server.url, 'studies.openDemo');
    await this.page.goto(`${lab.server.url}/studies/${studyId}`);
    await expect(this.button('AOI Origin')).toBeVisible();
  }

  /** Comes straight to the study that its owner has open, as a guest. */
  async arriveAsGuest(owner: Person, role: 'editor' | 'commenter' | 'viewer', name: string) {
    await expect(owner.page).toHaveURL(/\/studies\//);
    const { origin, pathname } = new URL(owner.page.url());
    const studyId = pathname.split('/')[2];
    await expect(owner.saveState).toHaveText('Saved');
    const { url } = await owner.call(origin, 'invitations.create', { studyId, role });
    const { path } = await this.call(origin, 'invitations.accept', {
      token: url.split('/').at(-1),
      name,
      withPath: true,
    });
    await this.page.goto(origin + path);
    await expect(this.saveState).toHaveText('Saved');
  }

  async openDemo() {
    await this.page.getByRole('button', { name: /Open the demo/ }).click();
    await expect(this.button('AOI Origin')).toBeVisible();
  }

  async chooseFiles(button: Locator, files) {
    const chooser = this.page.waitForEvent('filechooser');
    await button.click();
    await (await chooser).setFiles(files);
  }

  async createStudy(files) {
    await this.chooseFiles(this.button('Choose files'), files);
    await this.button('Create study').click();
    await expect(this.saveState).toHaveText('Saved');
  }

  async invite(role: 'editor' | 'commenter' | 'viewer') {
    await this.button('Share').click();
    await this.page.getByLabel('Anyone with the link joins as').selectOption(role);
    await this.button('Create link').click();
    const link = await this.page.getByLabel('Invitation link').inputValue();
    await this.button('Close').click();
    return link;
  }

  async join(link: string, name: string) {
    await this.page.goto(link);
    await this.page.getByLabel('Your name').fill(name);
    await this.button('Join').click();
    await expect(this.saveState).toHaveText('Saved');
  }

  async pickStimulus(name: string) {
    await this.button(/^Stimulus: /).click();
    await this.page.getByLabel('Search stimuli').fill(name);
    await this.page.getByRole('dialog').getByTitle(name, { exact: true }).click();
    await expect(this.button(`Stimulus: ${name}`)).toBeVisible();
  }

  /** Each person's board is their own, so those who come along click too. */
  async openBoard(name: string, ...companions: Person[]) {
    for (const { page } of [this, ...companions]) await page.getByRole('tab', { name }).click();
  }

  async select(...participants: string[]) {
    for (const [i, name] of participants.entries()) {
      await this.button(name, this.region('Participants')).click({ modifiers: i > 0 ? ['Shift'] : [] });
    }
  }

  async group(name: string, ...participants: string[]) {
    await this.select(...participants);
    await this.button('New group').click();
    await this.type('Group name', name);
  }

  async type(label: string, text: string) {
    const field = this.page.getByLabel(label, { exact: true });
    // Through BiDi, `fill` sets a value in a way that React does not notice, and only the front window has a focus.
    if (this.page.context().browser().browserType().name() === 'chromium') await field.fill(text);
    else {
      await this.page.bringToFront();
      await field.selectText();
      await this.page.keyboard.type(text);
    }
    await this.page.keyboard.press('Enter');
  }

  async choose(menu: Locator, item: string | RegExp) {
    await menu.click();
    await this.page.locator('[role^=menuitem]').filter({ hasText: item }).click();
  }

  /** The file that `start` saves. */
  async save(start: () => Promise<unknown>) {
    const [file] = await Promise.all([this.page.waitForEvent('download', { timeout: 120_000 }), start()]);
    return readFile(await file.path());
  }

  async download(start: () => Promise<unknown>) {
    return String(await this.save(start));
  }

  async exportFigure(view: string, type: 'SVG' | 'PNG') {
    await this.choose(this.button('Panel actions', this.region(view)), 'Export as a figure');
    const figure = await this.save(() => this.button(`Save ${type}`).click());
    await this.button('Close').click();
    return figure;
  }

  async exportTable(view: string) {
    await this.choose(this.button('Panel actions', this.region(view)), 'Show as a table');
    const csv = await this.download(() => this.button('Save CSV').click());
    await this.button('Close').click();
    return csv;
  }

  /** A point of an element, given as fractions of its size. */
  async at(element: Locator, x = 0.5, y = 0.5): Promise<[number, number]> {
    await expect(element).toBeVisible();
    const box = await element.boundingBox();
    return [box.x + box.width * x, box.y + box.height * y];
  }

  /** Where a stimulus pixel is on this person's screen, while the whole stimulus is shown. */
  async onStimulus([x, y]: number[], [width, height]: number[]): Promise<[number, number]> {
    await expect(this.surface).toBeVisible();
    const box = await this.surface.boundingBox();
    const [boxWidth, boxHeight] = [Math.floor(box.width), Math.floor(box.height)];
    const scale = Math.min((boxWidth - 20) / width, (boxHeight - 20) / height);
    return [box.x + boxWidth / 2 + (x - width / 2) * scale, box.y + boxHeight / 2 + (y - height / 2) * scale];
  }

  async drag(from: [number, number], to: [number, number], { release = true } = {}) {
    await this.page.mouse.move(...from);
    await this.page.mouse.down();
    await this.page.mouse.move(...to, { steps: 6 });
    if (release) await this.page.mouse.up();
  }

  /** A WebGL view's pixels: those close to a colour, or the one at a point of the screen. */
  private readCanvas(view: string, query: { hex?: string; point?: number[] }) {
    return this.region(view)
      .locator('canvas')
      .evaluate((canvas: HTMLCanvasElement, { hex = '#000000', point = [0, 0] }) => {
        const context = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
        context.drawImage(canvas, 0, 0);
        const { data } = context.getImageData(0, 0, canvas.width, canvas.height);
        const { left, top } = canvas.getBoundingClientRect();
        const wanted = [1, 3, 5].map((i) => Number.parseInt(hex.slice(i, i + 2), 16));
        const found = [];
        for (let i = 0; i < data.length; i += 4)
          if (data[i + 3] > 128 && wanted.every((value, c) => Math.abs(data[i + c] - value) < 24)) found.push(i / 4);
        const middle = found[found.length >> 1];
        return {
          count: found.length,
          middle: [left + (middle % canvas.width), top + Math.floor(middle / canvas.width)] as [number, number],
          pixel: [...context.getImageData(point[0] - left, point[1] - top, 1, 1).data],
        };
      }, query);
  }

  async pixelsOf(view: string, hex: string) {
    return (await this.readCanvas(view, { hex })).count;
  }

  /** A point of the screen where a view has this colour. */
  async whereIs(view: string, hex: string) {
    return (await this.readCanvas(view, { hex })).middle;
  }

  async pixelAt(view: string, point: number[]) {
    return (await this.readCanvas(view, { point })).pixel;
  }
}
