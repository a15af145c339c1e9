import { expect, TABLET, test } from '@/e2e/support/test';

test('a supervisor on another machine gets one link, plays the student’s walk-through, and answers', async ({
  lab,
  person,
}) => {
  const permissions = ['microphone'];
  const [student, supervisor] = [
    await person({ permissions }),
    await person({ ...TABLET, permissions, ignoreHTTPSErrors: true }),
  ];

  await test.step('the student records a walk through the analysis', async () => {
    await lab.install();
    await student.signIn(lab.server.startUrl, 'Student');
    await student.openDemo();
    await student.button('Record').click();
    await student.button('Record one').click();
    await student.type('Name', 'Why P16 is odd');
    await student.openBoard('Quality');
    await student.select('P16');
    await expect(student.button('Stop recording')).not.toContainText('0:00');
    await student.button('Stop recording').click();
    await expect(student.page.getByRole('link', { name: 'On the study as it was' })).toBeVisible();
    await student.button('Deselect 1').click();
    await student.openBoard('Overview');
  });

  await test.step('they open the server to the network, which is a second loopback address, and send one link', async () => {
    await student.button('Review').click();
    await student.button('Ask for review').click();
    await student.type('Version name', 'Draft');
    await expect(student.page.getByText('Links work on this machine only.')).toBeVisible();
    await student.button('Open to the network').click();
    await student.page.getByLabel('Email address').fill('student@lab.test');
    await student.type('Password (10 characters or more)', 'a long password');
    const link = student.page.getByLabel('Link', { exact: true });
    await expect(link).toHaveValue(/^https:\/\/127\.0\.0\.2:/);
    lab.providers.push(new URL(await link.inputValue()).origin);
    await supervisor.join(await link.inputValue(), 'Supervisor');
    await student.button('Close').click();
  });

  await test.step('by touch, the supervisor plays it, pins a note to it, answers and approves', async () => {
    await expect(supervisor.region('Saved version')).toContainText('Draft');
    await supervisor.button('Record').tap();
    await supervisor.button('Play', supervisor.page.getByRole('listitem', { name: 'Why P16 is odd' })).tap();
    await expect(supervisor.page.getByRole('tab', { selected: true })).toHaveText('Quality');
    await expect(supervisor.page.locator('[data-cursor=Student]')).toBeAttached();
    await expect(supervisor.button('Play the walk-through')).toBeVisible();
    await supervisor.button('Pin a note here').tap();
    await supervisor.page.getByLabel('Write a note').fill('Lost samples?');
    await supervisor.button('Add note').tap();
    await supervisor.button('Record').tap();
    await supervisor.button('Answer').tap();
    await supervisor.button('Agree and record').tap();
    await supervisor.button('Stop recording').tap();
    await supervisor.button('Review').tap();
    await supervisor.button('Approve').tap();
    await supervisor.button('Send answer').tap();
    await expect(student.page.getByRole('listitem', { name: 'Review of Draft' })).toContainText('Approved');
    expect(await supervisor.page.evaluate(() => document.documentElement.scrollWidth)).toBe(768);
  });

  await student.button('Notes').click();
  await student.notes.getByRole('button', { name: /Why P16 is odd · 0:/ }).click();
  await expect(student.button('P16', student.region('Participants'))).toHaveAttribute('aria-pressed', 'true');
  await student.page.getByRole('link', { name: 'All studies' }).click();
  await expect(student.region('Waiting for you')).toContainText('Supervisor has answered “Why P16 is odd”');
});
