/** Solves webs and flows off the main thread, for web-layout.ts. */
import { solveJob } from '../../layout/solve-job.ts';
import type { WebJob } from '../../layout/web/job.ts';
import type { WebMessage } from './web-layout.ts';

const REPORT_EVERY_MS = 150;

const send = (message: WebMessage): void => postMessage(message);

addEventListener('message', ({ data: jobs }: MessageEvent<WebJob[]>) => {
  let lastReport = performance.now();
  const results = jobs.map((job, index) => {
    const work = solveJob(job);
    for (let step = work.next(); ; step = work.next()) {
      if (step.done) return step.value;
      if (performance.now() - lastReport < REPORT_EVERY_MS) continue;
      lastReport = performance.now();
      send({ fraction: (index + step.value) / jobs.length });
    }
  });
  send({ results });
});
