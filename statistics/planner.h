/* Of FFTW's calls, only a plan's execution is safe in several threads at once. */
#ifndef RHC_PLANNER_H
#define RHC_PLANNER_H

void planner_lock(void);
void planner_unlock(void);

#endif
