/* The one list of card families: the cases of each, and its reference card. */
#include "families.h"

#include "health_card.h"
#include "health_reference.h"

void families_register(void)
{
    family_register(&health_card, &health_reference_card);
}

const char *families_help(void)
{
    return "the kind of card: health (the default)";
}
