import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";

const DAY = 86_400e6;
const original = process.threadCpuUsage;
afterEach(() => {
  process.threadCpuUsage = original;
});

test("the thread's clock goes on past a day, though Windows wraps its two parts", async () => {
  const spans = fc.array(fc.tuple(fc.nat(11 * 3600), fc.nat(11 * 3600)), { minLength: 10 });
  const property = fc.asyncProperty(spans, async (steps) => {
    const used = { user: 0, system: 0 };
    process.threadCpuUsage = () => ({ user: used.user % DAY, system: used.system % DAY });
    vi.resetModules();
    const { threadSeconds } = await import("../../src/support/cpu-time.js");
    for (const [user, system] of steps) {
      used.user += 1e6 * user;
      used.system += 1e6 * system;
      expect(threadSeconds()).toBe((used.user + used.system) / 1e6);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 20 });
});
