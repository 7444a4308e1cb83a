// How far past `time` each method returns, and how soon it has a solution: npm run bench:limits
import { ringStar } from 'netdesign';

const cases = [
  ['auto', 200],
  ['auto', 1500],
  ['auto', 15_000],
  ['exact', 200],
  ['exact', 1500],
  ['hybrid', 1500],
  ['grasp-ils', 1500],
  ['grasp-ils', 15_000],
] as const;

const rows = [];
for (const [method, sites] of cases) {
  for (const time of [0.2, 2]) {
    const instance = ringStar.generate({ sites, beta: 9 });
    const began = performance.now();
    const { status, trace } = await ringStar.solve(instance, { method, time });
    const late = performance.now() - began - 1000 * time;
    const first = trace.find(({ cost }) => cost !== null)?.seconds;
    rows.push({
      method,
      sites,
      time,
      status,
      'ms late': Math.round(late),
      'ms allowed': 100 * time + 100,
      'ms to first': first && Math.round(1000 * first),
    });
    // A thread that was inside HiGHS may still be ending, and would slow the next case.
    await new Promise((resolve) => setTimeout(resolve, 400));
  }
}
console.table(rows);
