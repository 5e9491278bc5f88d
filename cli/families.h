/* The card families that this program tests. */
#ifndef RHC_FAMILIES_H
#define RHC_FAMILIES_H

/* Lets results of any of them be read and reported. To be called first. */
void families_register(void);

#endif
