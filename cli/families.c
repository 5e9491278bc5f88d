#include "families.h"

#include "health_card.h"

void families_register(void)
{
    scheme_register(health_card.scheme);
}
