import { gzipSync } from "node:zlib";
import { DEMO_BRANCH_USER, DEMO_ORGANIZATION, DEMO_PASSWORD } from "../../infra/local/demo-data.ts";
import { accountsOver, httpGateway } from "../support/client.ts";
import { DESKTOP, expect, expectAccessible, PHONE, signIn, test } from "./fixtures.ts";

const VISITORS = {
  public: {},
  branch: { login: DEMO_BRANCH_USER.email, password: DEMO_PASSWORD },
  admin: { login: DEMO_ORGANIZATION.admin.email, password: DEMO_PASSWORD },
  superadmin: { login: "superadmin", password: "Admin123!" },
};

/** Each visitor's pages: a path, and the English and Spanish names of any button that opens a dialog there. */
async function pagesOf(visitor) {
  const admin = await accountsOver(httpGateway(process.env.STOCKLINE_URL)).signIn(VISITORS.admin.login, DEMO_PASSWORD);
  const first = async (path) => (await admin.get(path)).items[0];
  const [waiting, moving, done] = [
    await first("/requests?number=4"),
    await first("/dispatches?state=in_transit"),
    await first("/dispatches?state=received"),
  ];
  const shared = [
    ["/"],
    ["/requests"],
    [`/requests/${waiting.id}`],
    ["/requests/new"],
    ["/dispatches"],
    ["/notifications"],
  ];
  return {
    public: [["/"], ["/sign-up?organization=demo"], ["/forgot-password"], ["/reset-password#x"], ["/api-reference"]],
    branch: [
      ...shared,
      [`/dispatches/${moving.id}`, /Something is short|Falta algo/],
      ["/stock"],
      ["/materials"],
      ["/levels"],
      ["/account"],
      ["/nowhere"],
    ],
    admin: [
      ...shared,
      [`/requests/${(await first("/requests?state=submitted")).id}?edit=1`],
      [`/requests/${done.moves[0].allocations[0].requestId}`, /Back to draft|Volver a borrador/],
      ["/picking"],
      [`/dispatches/${moving.id}`, /^(Cancel|Anular)$/],
      [`/dispatches/${done.id}`, /Return goods|Devolver/, /Delete|Eliminar/],
      ["/stock"],
      [`/stock/${done.warehouseId}/${done.moves[0].materialId}`, /Add stock|Ingresar/],
      ["/materials", /Edit/],
      ["/warehouses", /New site|Sede nueva/],
      ["/projects", /Edit/],
      ["/users", /Edit/],
      [`/levels?siteId=${done.siteId}`, /Edit/],
      ["/purchasing", /New order|Orden nueva/],
      [`/purchasing/${(await first("/purchase-orders")).id}`, /Confirm/],
      ["/settings"],
      ["/import?kind=stock"],
    ],
    superadmin: [["/", /New organization|Organización nueva/], ["/users"], ["/access-log"]],
  }[visitor];
}

const LOOKS = [
  ["en-US", DESKTOP],
  ["es-ES", PHONE],
  ...(process.env.SCREENSHOTS
    ? [
        ["es-ES", DESKTOP],
        ["en-US", PHONE],
      ]
    : []),
];

for (const [visitor, credentials] of Object.entries(VISITORS)) {
  for (const [locale, viewport] of LOOKS) {
    test(`${visitor} pages are accessible and fit ${viewport.width} px in ${locale}`, async ({ visit }) => {
      const page = await visit("/", { ...credentials, locale, viewport });
      let seen = 0;
      const inspect = async (fullPage) => {
        await expect(page.locator("[data-loading-page]")).toHaveCount(0);
        await expectAccessible(page);
        expect
          .soft(await page.evaluate(() => document.documentElement.scrollWidth), page.url())
          .toBeLessThanOrEqual(viewport.width);
        const name = `${locale}-${viewport.width}-${visitor}-${String(++seen).padStart(2, "0")}.png`;
        if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}`, fullPage });
      };
      for (const [path, ...dialogs] of await pagesOf(visitor)) {
        await page.goto(path, { waitUntil: "networkidle" });
        await expect(page.getByRole("heading", { level: 1 })).toBeVisible();
        await inspect(true);
        for (const name of dialogs) {
          await page.getByRole("button", { name }).first().click();
          await expect(page.getByRole("dialog")).toBeVisible();
          await inspect(false);
          await page.keyboard.press("Escape");
        }
      }
    });
  }
}

for (const [visitor, path] of [
  ["admin", "/"],
  ["branch", "/"],
  ["branch", "/requests/new"],
  ["superadmin", "/"],
]) {
  test(`the first load of ${path} for a ${visitor} is under 250 KB of gzipped script`, async ({ visit }) => {
    const page = await visit(path);
    await signIn(page, VISITORS[visitor].login, VISITORS[visitor].password);
    await expect(page.locator("main h1")).not.toHaveText("Sign in");
    await page.waitForLoadState("networkidle");
    const scripts = await page.evaluate(() =>
      performance
        .getEntriesByType("resource")
        .map(({ name }) => name)
        .filter((name) => name.endsWith(".js")),
    );
    const sizes = await Promise.all(
      scripts.map(async (url) => gzipSync(await (await fetch(url)).arrayBuffer()).length),
    );
    const total = sizes.reduce((sum, size) => sum + size, 0);
    console.log(`${visitor} ${path}: ${Math.round(total / 1000)} KB`);
    expect(total).toBeGreaterThan(50_000);
    expect(total).toBeLessThan(250_000);
  });
}
