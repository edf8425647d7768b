import { runToEnd, type Coroutine } from '../scheduler/coroutine.ts';
import { solveFlow } from './flow/solve.ts';
import type { Placement } from './placement.ts';
import type { WebJob, WebResult } from './web/job.ts';
import { solveWeb } from './web/solve.ts';

/** Runs the solver that a job is for. The solvers are large, so a page imports this only in a worker or on demand. */
export function solveJob(job: WebJob): Coroutine<WebResult> {
  return job.flow ? solveFlow(job, job.flow) : solveWeb(job);
}

/** Solves all of a placement's webs at once. Solving an inner one changes the outer, which must then be solved again. */
export function solveWebs(placement: Placement): Placement {
  for (let jobs = placement.createWebJobs(); jobs.length > 0; jobs = placement.createWebJobs()) {
    for (const job of jobs) placement.acceptWebResult(runToEnd(solveJob(job)));
  }
  return placement;
}
